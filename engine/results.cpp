#include "quadrille/results.hpp"

#include "engine/quad_source.hpp"
#include "engine/solution_source.hpp"
#include "parser/rdf/format_families.hpp"
#include "parser/rdf/prefixes.hpp"
#include "parser/rdf/quad_writer.hpp"
#include "quadrille/error.hpp"

namespace quadrille {

const std::optional<Term>& Solution::get(std::string_view variable) const {
  for (std::size_t column = 0; column < values_.size(); ++column) {
    if ((*variables_)[column] == variable) {
      return values_[column];
    }
  }
  throw RequestError("the query does not select ?" + std::string(variable));
}

const Term& Solution::operator[](std::string_view variable) const {
  const std::optional<Term>& value = get(variable);
  if (!value) {
    throw RequestError("?" + std::string(variable) + " is unbound in this solution");
  }
  return *value;
}

Solutions::Solutions(std::unique_ptr<engine::SolutionSource> source) : source_(std::move(source)) {}
Solutions::Solutions(Solutions&& other) noexcept = default;
Solutions& Solutions::operator=(Solutions&& other) noexcept = default;
Solutions::~Solutions() = default;

const std::vector<std::string>& Solutions::variables() const {
  return source_->variables();
}

std::optional<Solution> Solutions::next() {
  return source_->next();
}

void Solutions::write(std::ostream& out, ResultFormat format, const WriteOptions& options) {
  source_->write(out, format, options);
}

Quads::Quads(std::unique_ptr<engine::QuadSource> source) : source_(std::move(source)) {}
Quads::Quads(std::function<std::optional<Quad>()> next)
    : source_(std::make_unique<engine::CalledQuads>(std::move(next))) {}
Quads::Quads(std::vector<Quad> quads)
    : Quads([quads = std::move(quads), next = std::size_t{0}]() mutable {
        return next < quads.size() ? std::optional(std::move(quads[next++])) : std::nullopt;
      }) {}
Quads::Quads(Quads&& other) noexcept = default;
Quads& Quads::operator=(Quads&& other) noexcept = default;
Quads::~Quads() = default;

std::optional<Quad> Quads::next() {
  return source_->next_quad();
}

void Quads::write(std::ostream& out, RdfFormat format, const WriteOptions& options) {
  WriteOptions all_options = options;
  if (!syntax::is_line_based(format)) {
    syntax::add_spare_prefixes(all_options.prefixes, source_->prefixes());
  }
  const auto writer = syntax::make_quad_writer(out, format, all_options);
  source_->write(*writer);
  writer->finish();
}

}  // namespace quadrille
