#include "engine/subgraph/goal.hpp"

#include "exec/keys/key_table.hpp"
#include "rdf/comparison.hpp"

namespace quadrille::engine::subgraph {
namespace {

/// Removes the pattern's top node if it is a `Modifier`, and returns it without its input.
template <typename Modifier>
std::optional<Modifier> take_off(Pattern& pattern) {
  auto* top = std::get_if<Modifier>(&pattern.node);
  if (top == nullptr) {
    return std::nullopt;
  }
  std::optional<Modifier> modifier = std::move(*top);
  pattern = std::move(*modifier->input);
  return modifier;
}

/// Finds where sorted solutions stop tying.
class RunFinder {
 public:
  RunFinder(const std::vector<algebra::OrderKey>& order, exec::Worker& worker)
      : order_(order), worker_(worker), previous_(order.size()) {}

  bool starts_run(const exec::Batch& batch, std::size_t row) {
    bool differs = std::exchange(is_first_, false);
    for (std::size_t key = 0; key < order_.size(); ++key) {
      const Id id =
          exec::OperandReader(batch, std::get<Variable>(order_[key].expression.node))[row];
      differs = !are_tied(std::exchange(previous_[key], id), id) || differs;
    }
    return differs;
  }

 private:
  bool are_tied(Id left, Id right) {
    if (left == right || left == no_id || right == no_id) {
      return left == right;
    }
    worker_.terms().release();
    return std::is_eq(rdf::total_order(worker_.value_of(left), worker_.value_of(right)));
  }

  const std::vector<algebra::OrderKey>& order_;
  exec::Worker& worker_;
  std::vector<Id> previous_;
  bool is_first_ = true;
};

Pattern sorted_pattern(const Goal& goal, Ties ties) {
  Pattern pattern = goal.core;
  if (!goal.order.empty()) {
    pattern = {algebra::OrderBy{std::move(pattern), goal.order}};
  }
  if (goal.limit && !goal.is_distinct && ties == Ties::broken) {
    pattern = {algebra::Slice{std::move(pattern), 0, goal.end()}};
  }
  return pattern;
}

}  // namespace

Goal goal_of(Pattern pattern, std::vector<Variable> columns, algebra::VariableTable& variables) {
  Goal goal{.core = std::move(pattern), .columns = std::move(columns)};
  if (const auto slice = take_off<algebra::Slice>(goal.core)) {
    goal.offset = slice->offset;
    goal.limit = slice->limit;
  }
  goal.is_distinct = take_off<algebra::Distinct>(goal.core).has_value();
  if (const auto project = take_off<algebra::Project>(goal.core)) {
    goal.columns = project->variables;
  }
  if (auto order = take_off<algebra::OrderBy>(goal.core)) {
    goal.order = std::move(order->keys);
  }
  for (algebra::OrderKey& key : goal.order) {
    if (!std::holds_alternative<Variable>(key.expression.node)) {
      const Variable value = variables.hidden("key");
      goal.core = {
          algebra::Extend{std::move(goal.core), value, std::exchange(key.expression, {value})}};
    }
  }
  return goal;
}

std::vector<std::optional<Term>> GoalRow::terms(std::span<const Variable> variables) const {
  std::vector<std::optional<Term>> values;
  values.reserve(variables.size());
  for (const Variable variable : variables) {
    const Id id = (*this)[variable];
    values.push_back(id == no_id ? std::nullopt : std::optional(worker.terms().term(id)));
  }
  return values;
}

std::string GoalRow::key(std::span<const Variable> variables) const {
  std::string text;
  for (const std::optional<Term>& value : terms(variables)) {
    text.append(value ? value->to_string() : "").append("\n");
  }
  return text;
}

void read_goal(const Goal& goal, const Evaluation& evaluation, std::shared_ptr<const View> view,
               VariableSet wanted, Ties ties, const std::function<void(const GoalRow&)>& on_row) {
  if (goal.end() == 0) {
    return;
  }
  // Rows without columns are all alike.
  ties = goal.columns.empty() ? Ties::broken : ties;
  wanted.add(VariableSet(goal.columns));
  for (const algebra::OrderKey& key : goal.order) {
    wanted.add(std::get<Variable>(key.expression.node));
  }
  QueryRun run = evaluation.run(std::move(view), sorted_pattern(goal, ties), std::move(wanted));
  RunFinder runs(goal.order, run.worker());
  exec::KeyTable seen(goal.columns.size(), run.worker().execution());
  exec::MemoryCharge charge(run.worker().memory());
  std::vector<exec::RowIndex> numbers;
  std::uint64_t count = 0;
  while (const exec::Batch* batch = run.next()) {
    if (goal.is_distinct) {
      seen.insert(exec::key_columns(*batch, goal.columns), batch->size(), numbers);
      charge.set(seen.memory());
    }
    for (std::size_t row = 0; row < batch->size(); ++row) {
      const bool starts_run = ties == Ties::broken || runs.starts_run(*batch, row);
      if (count >= goal.end() && starts_run) {
        return;
      }
      const bool is_new = !goal.is_distinct || numbers[row] == count;
      on_row(
          {*batch, row, run.worker(), is_new ? std::optional(count++) : std::nullopt, starts_run});
    }
  }
}

}  // namespace quadrille::engine::subgraph
