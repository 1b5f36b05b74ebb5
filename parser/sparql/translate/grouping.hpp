#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "parser/algebra/pattern.hpp"
#include "parser/sparql/translate/request_context.hpp"

namespace quadrille::sparql {

/// The Group of one query level, which gathers aggregates while SELECT, HAVING and ORDER BY are
/// translated (SPARQL 1.2 Query, section 18, "Grouping and Aggregation").
class Grouping {
 public:
  /// Whether a query has GROUP BY, or an aggregate that implies a single group.
  static bool is_needed(const Node& query);

  /// Groups `input` by the conditions of GROUP BY, of which there may be none.
  Grouping(RequestContext& context, algebra::Pattern input, std::span<const Node> conditions);

  [[nodiscard]] const std::vector<algebra::Variable>& keys() const { return group_.keys; }

  /// The variable that holds the aggregate's result. Equal aggregates share one.
  algebra::Variable add(algebra::Aggregate aggregate);

  /// Whether a variable has a value for each group: it is a key, or SELECT has assigned it.
  [[nodiscard]] bool is_visible(algebra::Variable variable) const {
    return visible_.contains(variable);
  }
  void make_visible(algebra::Variable variable) { visible_.insert(variable); }

  /// What a variable outside any aggregate means in HAVING and ORDER BY: a SAMPLE of it, if only
  /// the ungrouped solutions bind it.
  algebra::Variable sample_if_ungrouped(algebra::Variable variable);

  algebra::Pattern take() { return {std::move(group_)}; }

 private:
  algebra::Variable key_for(const Node& condition);

  RequestContext& context_;
  algebra::Group group_;
  std::unordered_set<algebra::Variable> input_scope_;
  std::unordered_set<algebra::Variable> visible_;
  std::unordered_map<std::string, algebra::Variable> results_by_text_;
};

}  // namespace quadrille::sparql
