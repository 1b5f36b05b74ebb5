#include "engine/subgraph/subgraph_search.hpp"

#include "engine/reading/plan_request.hpp"
#include "engine/state/remembered_prefixes.hpp"
#include "engine/subgraph/chosen_rows.hpp"
#include "engine/subgraph/expectation.hpp"
#include "engine/subgraph/fingerprints.hpp"
#include "engine/subgraph/pattern_kinds.hpp"
#include "engine/subgraph/reduction.hpp"
#include "parser/algebra/traverse.hpp"
#include "planner/rewrites/rewrites.hpp"
#include "quadrille/error.hpp"

namespace quadrille::engine::subgraph {
namespace {

/// Visits the slices that are evaluated just once, the innermost first, each with its graph.
void for_each_lone_slice(
    Pattern& pattern, const std::optional<algebra::PatternTerm>& graph,
    const std::function<void(Pattern&, const std::optional<algebra::PatternTerm>&)>& visit) {
  const auto* named = std::get_if<algebra::Graph>(&pattern.node);
  if (named != nullptr && !std::holds_alternative<Term>(named->name)) {
    return;
  }
  for_each_child(pattern, [&](Pattern& child) {
    for_each_lone_slice(child, named != nullptr ? named->name : graph, visit);
  });
  if (std::holds_alternative<algebra::Slice>(pattern.node)) {
    visit(pattern, graph);
  }
}

/// First gathers statements that are enough, and then tries which of them can go.
class SubgraphSearch {
 public:
  SubgraphSearch(Evaluation& evaluation, StatementSet& found, const algebra::Query& query,
                 const QueryOptions& options)
      : evaluation_(evaluation),
        found_(found),
        question_{query, options},
        support_(evaluation, found),
        chosen_(evaluation, found, support_) {
    question_.goal = top_goal();
  }

  void run() {
    if (!support_chosen_rows()) {
      support_every_choice();
      return;
    }
    if (!chosen_.is_closed()) {
      while (chosen_.mend(trial())) {
      }
    }
    if (!question_.slices.empty() && !question_.has_determinate_slices(evaluation_, trial())) {
      support_every_choice();
      return;
    }
    if (support_.empty_graph() &&
        !Expectation(question_, evaluation_, evaluation_.store).is_met_by(trial())) {
      refuse_empty_graph();
    }
    if (!is_least() && !found_.statements().empty() &&
        found_.statements().size() <= max_reduced_statements) {
      const Expectation expectation(question_, evaluation_, trial());
      found_.assign(reduce(found_.statements(), *trial_,
                           [&] { return expectation.is_met_by(trial_->view()); }));
    }
  }

 private:
  Goal top_goal() {
    const algebra::Query& query = question_.query;
    const std::vector<Variable> read = variables_read_by(query).list();
    Pattern pattern = query.pattern;
    planner::bind_parameters(pattern,
                             planner::resolve_parameters(question_.options, query.variables));
    planner::isolate_subqueries(pattern, VariableSet(read), evaluation_.variables);
    planner::expand_paths(pattern, evaluation_.variables);
    if (query.form == QueryForm::ask) {
      return {.core = std::move(pattern), .limit = 1};
    }
    Goal goal = goal_of(std::move(pattern), read, evaluation_.variables);
    if (query.form == QueryForm::select) {
      fingerprint_selected_choices(goal, evaluation_.options);
    }
    if (question_.gives_ground_graph() && !goal.is_sliced()) {
      return {.core = std::move(goal.core), .columns = read, .is_distinct = true};
    }
    return goal;
  }

  Goal goal_of_slice(const Pattern& slice, const std::optional<algebra::PatternTerm>& graph) {
    Goal goal = goal_of(slice, {}, evaluation_.variables);
    goal.core = within(graph, std::move(goal.core));
    return goal;
  }

  /// Takes each subquery with a slice for the rows that it gives on the store, which is right if it
  /// turns out to have no other choice in the subgraph. Returns false if other choices remain.
  bool support_chosen_rows() {
    for_each_lone_slice(question_.goal.core, {}, [&](const Pattern& slice, const auto& graph) {
      question_.slices.push_back(goal_of_slice(slice, graph));
    });
    Goal goal = question_.goal;
    bool has_choice = false;
    for_each_lone_slice(goal.core, {}, [&](Pattern& slice, const auto& graph) {
      const Goal subquery = goal_of_slice(slice, graph);
      has_choice = has_choice || leaves_choice(subquery.core);
      if (!has_choice) {
        slice = {chosen_.add_and_list(subquery)};
      }
    });
    if (has_choice || leaves_choice(goal.core)) {
      return false;
    }
    if (question_.query.form != QueryForm::describe) {
      chosen_.add(goal);
      return true;
    }
    if (goal.is_sliced()) {
      question_.slices.push_back(question_.goal);
    }
    add_descriptions({chosen_.add_and_list(goal)});
    return true;
  }

  /// Preserves the input of every choice, since no trial can show that all outcomes stay right.
  void support_every_choice() {
    const Pattern& core = question_.goal.core;
    if (question_.query.form == QueryForm::describe) {
      if (leaves_choice(core)) {
        throw RequestError(
            "there is no matching subgraph for a DESCRIBE whose resources depend on "
            "SAMPLE, GROUP_CONCAT or a subquery's choice among tied rows");
      }
      add_descriptions(core);
    }
    support_.add(core, {});
    if (support_.empty_graph()) {
      refuse_empty_graph();
    }
  }

  void add_descriptions(Pattern solutions) {
    algebra::Query query = question_.query;
    query.variables = evaluation_.variables;
    query.pattern = std::move(solutions);
    const auto source =
        make_describe_source(evaluation_.store, query, question_.options, evaluation_.stop);
    while (const std::optional<IdQuad> statement = source->next()) {
      found_.poll();
      found_.add(*statement);
    }
  }

  /// Each solution of a plain pattern needs all its statements, though only one copy of a triple
  /// that several merged graphs have.
  [[nodiscard]] bool is_least() const {
    const Goal& goal = question_.goal;
    return goal.keeps_all() && is_monotonic(goal.core) &&
           !(found_.has_merged_default_graph() && has_node<algebra::Graph>(goal.core));
  }

  /// The statements found so far, as a store.
  std::shared_ptr<const View> trial() {
    if (!trial_) {
      trial_.emplace(found_);
    }
    trial_->catch_up();
    return trial_->view();
  }

  [[noreturn]] void refuse_empty_graph() const {
    throw RequestError("there is no matching subgraph, as the answers depend on the empty graph " +
                       support_.empty_graph()->to_string() + ", which no statement stands for");
  }

  Evaluation& evaluation_;
  StatementSet& found_;
  Question question_;
  SupportFinder support_;
  ChosenRows chosen_;
  std::optional<TrialGraph> trial_;
};

Evaluation evaluation_for(std::shared_ptr<const View> view, const algebra::Query& query,
                          QueryOptions options, exec::StopSignal stop) {
  options.parameters.clear();
  options.dataset = options.dataset ? options.dataset : query.dataset;
  options.memory = options.memory.value_or(view->resources->request_memory());
  return {std::move(view), query.variables, std::move(options), std::move(stop)};
}

class SubgraphSource final : public IdQuadSource {
 public:
  SubgraphSource(Evaluation evaluation, const algebra::Query& query, const QueryOptions& options)
      : found_(evaluation),
        prefixes_(with_remembered_prefixes(query.prefixes, *evaluation.store->state)) {
    SubgraphSearch(evaluation, found_, query, options).run();
    unread_ = found_.statements();
  }

  std::optional<IdQuad> next() override {
    if (unread_.empty()) {
      return std::nullopt;
    }
    found_.poll();
    return std::exchange(unread_, unread_.subspan(1)).front();
  }
  dictionary::QueryTerms& terms() override { return found_.terms(); }
  [[nodiscard]] Prefixes prefixes() override { return prefixes_; }

 private:
  StatementSet found_;
  Prefixes prefixes_;
  std::span<const IdQuad> unread_;
};

}  // namespace
}  // namespace quadrille::engine::subgraph

namespace quadrille::engine {

std::unique_ptr<IdQuadSource> make_subgraph_source(std::shared_ptr<const View> view,
                                                   const algebra::Query& query,
                                                   const QueryOptions& options,
                                                   const exec::StopSignal& stop) {
  subgraph::require_function_of_graph(query.pattern);
  return std::make_unique<subgraph::SubgraphSource>(
      subgraph::evaluation_for(std::move(view), query, options, stop), query, options);
}

}  // namespace quadrille::engine
