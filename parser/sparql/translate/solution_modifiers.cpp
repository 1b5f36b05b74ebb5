#include "parser/sparql/translate/solution_modifiers.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <set>

#include "parser/algebra/traverse.hpp"
#include "parser/sparql/translate/expressions.hpp"
#include "parser/sparql/translate/grouping.hpp"
#include "parser/sparql/translate/inline_data.hpp"
#include "parser/sparql/translate/join_builder.hpp"
#include "parser/sparql/translate/patterns.hpp"

namespace quadrille::sparql {
namespace {

using algebra::Expression;
using algebra::Pattern;
using algebra::Variable;

/// A count beyond any result is cut down so far that OFFSET plus LIMIT cannot overflow.
std::uint64_t read_row_count(const Node& number) {
  std::int64_t count = std::numeric_limits<std::int64_t>::max();
  std::from_chars(number.text().data(), number.text().data() + number.text().size(), count);
  return static_cast<std::uint64_t>(count);
}

/// The Group lies below the clauses that add aggregates to it. So all clauses are read first, and
/// the pattern is assembled afterwards.
class QueryLevel {
 public:
  QueryLevel(RequestContext& context, const Node& query) : context_(context), query_(query) {}

  Solutions translate() {
    read_where();
    read_having();
    read_values();
    read_projection();
    read_order();

    if (grouping_) {
      pattern_ = grouping_->take();
    }
    pattern_ = filtered(std::move(pattern_), std::move(having_));
    apply_values();
    apply_assignments();
    apply_order();
    apply_projection();
    apply_slice();
    return {.pattern = std::move(pattern_), .columns = std::move(columns_)};
  }

 private:
  struct Assignment {
    Variable variable{};
    Expression expression;
  };

  Expression expression(const Node& node, Ungrouped ungrouped) {
    return translate_expression(context_, node, grouping_ ? &*grouping_ : nullptr, ungrouped);
  }

  void read_where() {
    if (const Node* where = query_.find(NodeKind::group)) {
      pattern_ = translate_group(context_, *where);
    }
    if (Grouping::is_needed(query_)) {
      grouping_.emplace(context_, std::move(pattern_), query_.children_of(NodeKind::group_by));
    }
  }

  void read_having() {
    for (const Node& condition : query_.children_of(NodeKind::having)) {
      having_.push_back(expression(condition, Ungrouped::sampled));
    }
  }

  void read_values() {
    if (query_.has(NodeKind::values) || query_.has(NodeKind::single_values)) {
      values_ = translate_inline_data(context_, query_.last_child());
    }
  }

  /// The variables that SELECT sees. Their order is that of first appearance in the text.
  [[nodiscard]] std::set<Variable> scope() const {
    const std::vector<Variable> bound =
        grouping_ ? grouping_->keys() : algebra::in_scope_variables(pattern_);
    std::set<Variable> variables(bound.begin(), bound.end());
    if (values_) {
      variables.insert(values_->variables.begin(), values_->variables.end());
    }
    return variables;
  }

  void read_projection() {
    const Node* projection = query_.find(NodeKind::projection);
    if (projection != nullptr && projection->has(NodeKind::star)) {
      read_star(projection->child(0));
    } else if (projection != nullptr && query_.kind == NodeKind::select) {
      read_columns(*projection);
    }
  }

  void read_star(const Node& star) {
    if (grouping_ && query_.kind == NodeKind::select) {
      context_.fail(star, "SELECT * is not allowed with GROUP BY or aggregates");
    }
    for (const Variable variable : scope()) {
      if (!context_.variables().is_hidden(variable)) {
        columns_.push_back(variable);
      }
    }
  }

  void read_columns(const Node& projection) {
    const std::set<Variable> bound =
        projection.has(NodeKind::assignment) ? scope() : std::set<Variable>();
    std::set<Variable> selected;
    for (const Node& column : projection.children()) {
      const bool is_assigned = column.kind == NodeKind::assignment;
      Expression value = expression(is_assigned ? column.child(0) : column, Ungrouped::refused);
      const Node& name = is_assigned ? column.child(1) : column;
      const Variable variable = context_.variable(name);
      const bool is_new = selected.insert(variable).second;
      if (is_assigned && (!is_new || bound.contains(variable))) {
        context_.fail(name, "SELECT cannot assign " + in_quotes(name.text()) +
                                ", which is already " + (is_new ? "in scope" : "selected"));
      }
      if (is_assigned) {
        assign(variable, std::move(value));
      }
      if (is_new) {
        columns_.push_back(variable);
      }
    }
  }

  void assign(Variable variable, Expression value) {
    assignments_.push_back({.variable = variable, .expression = std::move(value)});
    if (grouping_) {
      grouping_->make_visible(variable);
    }
  }

  void read_order() {
    for (const Node& key : query_.children_of(NodeKind::order_by)) {
      const bool descending = key.kind == NodeKind::descending;
      order_.push_back(
          {.expression = expression(descending ? key.child(0) : key, Ungrouped::sampled),
           .descending = descending});
    }
  }

  void apply_values() {
    if (values_) {
      JoinBuilder join;
      join.add(std::move(pattern_));
      join.add(Pattern{std::move(*values_)});
      pattern_ = join.take();
    }
  }

  void apply_assignments() {
    for (Assignment& assignment : assignments_) {
      pattern_ = {algebra::Extend{std::move(pattern_), assignment.variable,
                                  std::move(assignment.expression)}};
    }
  }

  void apply_order() {
    if (!order_.empty()) {
      pattern_ = {algebra::OrderBy{std::move(pattern_), std::move(order_)}};
    }
  }

  void apply_projection() {
    if (query_.kind == NodeKind::select) {
      pattern_ = {algebra::Project{std::move(pattern_), columns_}};
    }
    if (query_.has(NodeKind::distinct)) {
      pattern_ = {algebra::Distinct{std::move(pattern_)}};
    }
  }

  void apply_slice() {
    const Node* offset = query_.find(NodeKind::offset);
    const Node* limit = query_.find(NodeKind::limit);
    if (offset == nullptr && limit == nullptr) {
      return;
    }
    algebra::Slice slice{.input = std::move(pattern_)};
    if (offset != nullptr) {
      slice.offset = read_row_count(*offset);
    }
    if (limit != nullptr) {
      slice.limit = read_row_count(*limit);
    }
    pattern_ = {std::move(slice)};
  }

  RequestContext& context_;
  const Node& query_;
  Pattern pattern_;
  std::optional<Grouping> grouping_;
  std::vector<Expression> having_;
  std::optional<algebra::Values> values_;
  std::vector<Assignment> assignments_;
  std::vector<algebra::OrderKey> order_;
  std::vector<Variable> columns_;
};

}  // namespace

Solutions translate_solutions(RequestContext& context, const Node& query) {
  return QueryLevel(context, query).translate();
}

}  // namespace quadrille::sparql
