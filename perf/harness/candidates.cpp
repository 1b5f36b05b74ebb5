#include "perf/harness/candidates.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "datasets/vocabulary.hpp"
#include "perf/harness/digest.hpp"
#include "quadrille/error.hpp"

namespace quadrille::perf {

const std::vector<CandidateRow>& Candidates::of(const std::string& variables,
                                                const std::string& pattern) {
  constexpr std::chrono::minutes time_limit(10);
  const std::string query = fmt::format("SELECT DISTINCT {} {{ {} }}", variables, pattern);
  std::vector<CandidateRow>& rows = by_query_[query];
  if (!rows.empty()) {
    return rows;
  }
  std::string prologue;
  for (const datasets::Namespace& space : datasets::namespaces) {
    prologue += fmt::format("PREFIX {}: <{}>\n", space.prefix, space.iri);
  }
  const SolutionTable table = table_of(source_->ask(prologue + query, time_limit));
  for (const SolutionTable::Row& solution : table.rows) {
    CandidateRow& row = rows.emplace_back();
    for (const std::optional<Term>& term : solution) {
      row.push_back(term.value_or(Term()).to_string());
    }
  }
  if (rows.empty()) {
    throw RequestError("the data has no values for a parameter: nothing matches " + pattern);
  }
  std::ranges::sort(rows);
  return rows;
}

const std::vector<std::vector<std::string>>& Candidates::type_levels() {
  if (!type_levels_.empty()) {
    return type_levels_;
  }
  std::map<std::string, std::string> parents;
  for (const CandidateRow& row : of("?type ?parent", "?type rdfs:subClassOf ?parent")) {
    parents[row[0]] = row[1];
  }
  for (const CandidateRow& row : of("?type", "?type a bsbm:ProductType . ?product a ?type")) {
    std::size_t depth = 0;
    for (std::string type = row[0]; parents.contains(type); type = parents[type]) {
      if (++depth > parents.size()) {
        throw RequestError("the supertypes of " + row[0] + " form a cycle");
      }
    }
    type_levels_.resize(std::max(type_levels_.size(), depth + 1));
    type_levels_[depth].push_back(row[0]);
  }
  std::erase(type_levels_, std::vector<std::string>());
  return type_levels_;
}

std::string lexical_form(const std::string& literal) {
  return literal.substr(1, literal.rfind('"') - 1);
}

}  // namespace quadrille::perf
