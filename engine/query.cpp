#include "quadrille/query.hpp"

#include "engine/solution_source.hpp"
#include "parser/sparql/parse.hpp"

namespace quadrille {

Query::Query(std::string_view text, const ParseOptions& options)
    : algebra_(std::make_shared<const algebra::Query>(sparql::parse_query(text, options))) {}

QueryForm Query::form() const noexcept {
  return algebra_->form;
}

std::vector<std::string> Query::variables() const {
  return engine::selected_names(*algebra_);
}

Update::Update(std::string_view text, const ParseOptions& options)
    : algebra_(std::make_shared<const algebra::Update>(sparql::parse_update(text, options))) {}

}  // namespace quadrille
