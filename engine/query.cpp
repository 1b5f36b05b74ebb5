#include "quadrille/query.hpp"

#include <algorithm>

#include "engine/reading/solution_source.hpp"
#include "engine/state/internals.hpp"
#include "parser/algebra/request_text.hpp"
#include "parser/sparql/parse.hpp"

namespace quadrille {

Query::Query(std::string_view text, const ParseOptions& options)
    : algebra_(std::make_shared<const algebra::Query>(sparql::parse_query(text, options))) {}

std::string Query::to_string() const {
  return algebra::to_sparql(*algebra_);
}

QueryForm Query::form() const noexcept {
  return algebra_->form;
}

std::vector<std::string> Query::variables() const {
  return engine::selected_names(*algebra_);
}

Query engine::query_of(algebra::Query parsed) {
  return Internals::make<Query>(std::make_shared<const algebra::Query>(std::move(parsed)));
}

Update::Update(std::string_view text, const ParseOptions& options)
    : algebra_(std::make_shared<const algebra::Update>(sparql::parse_update(text, options))) {}

bool Update::names_dataset() const noexcept {
  return std::ranges::any_of(algebra_->operations, [](const algebra::UpdateOperation& operation) {
    const auto* modify = std::get_if<algebra::Modify>(&operation);
    return modify != nullptr && (modify->with || modify->dataset);
  });
}

}  // namespace quadrille
