#include "tests/differential/comparison.hpp"

#include <algorithm>
#include <iterator>

#include "tests/differential/reference/updates.hpp"
#include "tests/support/isomorphism.hpp"

namespace quadrille::testing {
namespace {

using Lines = std::vector<std::string>;

std::string cell_text(const Term* term) {
  return (term != nullptr ? term->to_string() : "UNDEF") + " ";
}

Lines lines_of(const std::vector<Quad>& quads) {
  std::set<std::string> lines;
  for (const Quad& quad : quads) {
    lines.insert(cell_text(&quad.subject) + cell_text(&quad.predicate) + cell_text(&quad.object) +
                 (quad.graph ? quad.graph->to_string() : ""));
  }
  return {lines.begin(), lines.end()};
}

/// The first few lines that only `lines` has.
std::string surplus(std::string_view label, Lines lines, Lines others) {
  constexpr std::size_t most_shown = 6;
  std::sort(lines.begin(), lines.end());
  std::sort(others.begin(), others.end());
  Lines extra;
  std::set_difference(lines.begin(), lines.end(), others.begin(), others.end(),
                      std::back_inserter(extra));
  std::string text;
  for (const std::string& line : std::span(extra).first(std::min(extra.size(), most_shown))) {
    text.append(label).append(line).append("\n");
  }
  return text;
}

std::string contrast(const Lines& expected, const Lines& actual) {
  return surplus("  missing: ", expected, actual) + surplus("  unexpected: ", actual, expected);
}

Lines graph_names(const reference::Model& model) {
  Lines names;
  for (const auto& [name, statements] : model.graphs) {
    names.push_back("the graph " + cell_text(name));
  }
  return names;
}

}  // namespace

Answer expected_answer(const algebra::Query& query, const reference::ActiveDataset& dataset,
                       std::int64_t budget) {
  const reference::Sequence solutions =
      reference::Evaluator(dataset, query.variables, budget).answer(query.pattern);
  if (query.form == QueryForm::ask) {
    const bool is_empty = std::all_of(solutions.begin(), solutions.end(),
                                      [](const auto& run) { return run.empty(); });
    return {{is_empty ? "false" : "true"}};
  }
  if (query.form == QueryForm::construct) {
    std::vector<algebra::QuadTemplate> templates;
    templates.reserve(query.construct_template.size());
    for (const algebra::TriplePattern& triple : query.construct_template) {
      templates.push_back({triple});
    }
    return {lines_of(reference::instantiate(templates, solutions))};
  }
  Answer answer;
  for (const reference::Bag& run : solutions) {
    Lines& rows = answer.emplace_back();
    for (const reference::Mapping& solution : run) {
      std::string& row = rows.emplace_back();
      for (const algebra::Variable variable : query.selected) {
        row += cell_text(solution[variable]);
      }
    }
  }
  return answer;
}

Lines actual_answer(const Snapshot& snapshot, const Query& query, const QueryOptions& options) {
  if (query.form() == QueryForm::ask) {
    return {snapshot.ask(query, options) ? "true" : "false"};
  }
  Lines rows;
  if (query.form() == QueryForm::construct) {
    for (const Quad& quad : snapshot.construct(query, options)) {
      rows.push_back(lines_of({quad}).front());
    }
    return rows;
  }
  for (const Solution& solution : snapshot.select(query, options)) {
    std::string& row = rows.emplace_back();
    for (const std::optional<Term>& value : solution.values()) {
      row += cell_text(value ? &*value : nullptr);
    }
  }
  return rows;
}

std::optional<std::string> difference(Answer expected, Lines actual) {
  Lines all;
  for (Lines& run : expected) {
    std::sort(run.begin(), run.end());
    if (all.size() + run.size() <= actual.size()) {
      const std::span<std::string> counterpart = std::span(actual).subspan(all.size(), run.size());
      std::sort(counterpart.begin(), counterpart.end());
    }
    all.insert(all.end(), run.begin(), run.end());
  }
  if (all == actual) {
    return std::nullopt;
  }
  const std::string rows = contrast(all, actual);
  return "expected " + std::to_string(all.size()) + " rows and got " +
         std::to_string(actual.size()) + (rows.empty() ? " in another order\n" : "\n" + rows);
}

reference::Model model_of(const Snapshot& snapshot) {
  reference::Model model;
  for (const Term& name : snapshot.graphs()) {
    model.graphs.try_emplace(reference::node_of(name));
  }
  for (const Quad& quad : snapshot.find()) {
    model.insert(quad);
  }
  return model;
}

std::optional<std::string> difference(const reference::Model& expected,
                                      const reference::Model& actual) {
  if (expected.graphs == actual.graphs) {
    return std::nullopt;
  }
  if (graph_names(expected) != graph_names(actual)) {
    return contrast(graph_names(expected), graph_names(actual));
  }
  if (!are_isomorphic(expected.quads(), actual.quads())) {
    return contrast(lines_of(expected.quads()), lines_of(actual.quads()));
  }
  return std::nullopt;
}

}  // namespace quadrille::testing
