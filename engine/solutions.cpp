#include "engine/reading/solution_source.hpp"
#include "quadrille/error.hpp"
#include "quadrille/results.hpp"

namespace quadrille {

const std::optional<Term>& Solution::find(std::string_view variable) const {
  for (std::size_t column = 0; column < values_.size(); ++column) {
    if ((*variables_)[column] == variable) {
      return values_[column];
    }
  }
  throw RequestError("the query does not select ?" + std::string(variable));
}

const Term& Solution::operator[](std::string_view variable) const {
  const std::optional<Term>& value = find(variable);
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

}  // namespace quadrille
