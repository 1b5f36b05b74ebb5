#pragma once

#include <map>
#include <string>
#include <vector>

#include "perf/harness/target.hpp"

namespace quadrille::perf {

/// Terms in N-Triples syntax.
using CandidateRow = std::vector<std::string>;

/// The values in the data from which parameters are drawn.
class Candidates {
 public:
  /// `source` must outlive it.
  explicit Candidates(Target& source) : source_(&source) {}

  /// The distinct solutions of a pattern, which may use the shop's prefixes. They are sorted, so
  /// that every system with the same data gives the same list, and remembered.
  /// Throws RequestError if there are none, and whatever the source does.
  const std::vector<CandidateRow>& of(const std::string& variables, const std::string& pattern);

  /// The product types by their depth in the hierarchy, the root first.
  const std::vector<std::vector<std::string>>& type_levels();

 private:
  Target* source_;
  std::map<std::string, std::vector<CandidateRow>> by_query_;
  std::vector<std::vector<std::string>> type_levels_;
};

/// The text between a candidate literal's quotes.
std::string lexical_form(const std::string& literal);

}  // namespace quadrille::perf
