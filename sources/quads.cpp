#include "parser/rdf/format_families.hpp"
#include "parser/rdf/writing.hpp"
#include "parser/streams/prefixes.hpp"
#include "quadrille/results.hpp"
#include "sources/quad_source.hpp"

namespace quadrille {

Quads::Quads(std::unique_ptr<sources::QuadSource> source) : source_(std::move(source)) {}
Quads::Quads(std::function<std::optional<Quad>()> next)
    : source_(std::make_unique<sources::CalledQuads>(std::move(next))) {}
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
  if (format == RdfFormat::trig) {
    syntax::write_empty_graphs(out, source_->empty_graphs());
  }
}

}  // namespace quadrille
