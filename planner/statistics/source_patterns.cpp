#include "planner/statistics/source_patterns.hpp"

#include "planner/plan/plan.hpp"

namespace quadrille::planner {

std::optional<QuadPattern> pattern_for_source(const IdQuad& pattern,
                                              dictionary::QueryTerms& terms) {
  const auto [graph, subject, predicate, object] = pattern;
  const bool is_named = graph != no_id && graph != default_graph_id && graph != merged_graph_id;
  if ((subject != no_id && !dictionary::is_resource(subject)) ||
      (predicate != no_id && dictionary::kind_of(predicate) != dictionary::IdKind::iri) ||
      (is_named && !dictionary::is_resource(graph))) {
    return std::nullopt;
  }
  const auto term_of = [&](Id id) {
    return id == no_id ? std::nullopt : std::optional(terms.term(id));
  };
  QuadPattern asked{term_of(subject), term_of(predicate), term_of(object)};
  if (is_named) {
    asked.graph = terms.term(graph);
  } else if (graph == default_graph_id) {
    asked.graph = DefaultGraph{};
  }
  return asked;
}

double estimate_in_source(const Source& source, const IdQuad& pattern,
                          dictionary::QueryTerms& terms) {
  const std::optional<QuadPattern> asked = pattern_for_source(pattern, terms);
  if (!asked) {
    return 0;
  }
  if (const std::optional<std::uint64_t> known = source.estimate(*asked)) {
    return static_cast<double>(*known);
  }
  constexpr double statements = 1e6;
  return std::max(1.0, statements / (asked->subject ? 1e5 : 1) / (asked->predicate ? 20 : 1) /
                           (asked->object ? 1e3 : 1));
}

}  // namespace quadrille::planner
