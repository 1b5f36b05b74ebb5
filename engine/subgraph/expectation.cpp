#include "engine/subgraph/expectation.hpp"

#include <algorithm>

#include "engine/reading/quad_source.hpp"

namespace quadrille::engine::subgraph {
namespace {

bool makes_blank_node(const algebra::TriplePattern& triple);

bool makes_blank_node(const algebra::PatternTerm& term) {
  if (const auto* parts = std::get_if<algebra::Box<algebra::TriplePattern>>(&term)) {
    return makes_blank_node(**parts);
  }
  const auto* constant = std::get_if<Term>(&term);
  if (constant != nullptr && constant->is_triple()) {
    const auto& [subject, predicate, object] = constant->as_triple();
    return makes_blank_node(algebra::TriplePattern{subject, predicate, object});
  }
  return constant != nullptr && constant->is_blank_node();
}

bool makes_blank_node(const algebra::TriplePattern& triple) {
  return makes_blank_node(triple.subject) || makes_blank_node(triple.object);
}

}  // namespace

bool Question::gives_ground_graph() const {
  return (query.form == QueryForm::construct || query.form == QueryForm::describe) &&
         std::ranges::none_of(query.construct_template, [](const algebra::TriplePattern& triple) {
           return makes_blank_node(triple);
         });
}

bool Question::has_determinate_slices(const Evaluation& evaluation,
                                      const std::shared_ptr<const View>& view) const {
  return std::ranges::all_of(slices, [&](const Goal& slice) {
    return Answers(slice, evaluation, view).are_determinate();
  });
}

Expectation::Expectation(const Question& question, const Evaluation& evaluation,
                         const std::shared_ptr<const View>& view)
    : question_(question), evaluation_(evaluation), answers_(question.goal, evaluation, view) {
  if (question.gives_ground_graph()) {
    graph_ = graph_from(view);
  }
}

bool Expectation::is_met_by(const std::shared_ptr<const View>& view) const {
  const Answers answers(question_.goal, evaluation_, view);
  // A DESCRIBE reads more than its solutions, and other solutions may construct the same graph.
  const bool is_same =
      (question_.query.form != QueryForm::describe && answers.are_among(answers_)) ||
      (graph_ && answers.are_determinate() && graph_from(view) == *graph_);
  return is_same && question_.has_determinate_slices(evaluation_, view);
}

std::set<std::string> Expectation::graph_from(const std::shared_ptr<const View>& view) const {
  QueryOptions options = question_.options;
  options.memory = evaluation_.options.memory;
  const std::unique_ptr<IdQuadSource> source =
      question_.query.form == QueryForm::describe
          ? make_describe_source(view, question_.query, options, evaluation_.stop)
          : make_construct_source(view, question_.query, options, evaluation_.stop);
  exec::MemoryBudget memory(options.memory.value());
  std::set<std::string> graph;
  while (const std::optional<Quad> quad = source->next_quad()) {
    evaluation_.stop.poll();
    const Term triple = Term::triple(quad->subject, quad->predicate, quad->object);
    memory.take(graph.insert(triple.to_string()).first->size() + sizeof(Term));
  }
  return graph;
}

}  // namespace quadrille::engine::subgraph
