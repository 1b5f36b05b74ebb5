#include "apps/cli/syntax/spelling.hpp"

#include <algorithm>
#include <numeric>

namespace quadrille::cli {
namespace {

/// Levenshtein's distance.
std::size_t edits_between(std::string_view left, std::string_view right) {
  std::vector<std::size_t> above(right.size() + 1);
  std::iota(above.begin(), above.end(), 0);
  for (const char letter : left) {
    std::vector<std::size_t> row{above.front() + 1};
    for (std::size_t column = 0; column < right.size(); ++column) {
      const std::size_t replaced = above[column] + (letter == right[column] ? 0 : 1);
      row.push_back(std::min({replaced, above[column + 1] + 1, row.back() + 1}));
    }
    above = std::move(row);
  }
  return above.back();
}

}  // namespace

std::string spelling_advice(std::string_view typed, const std::vector<std::string>& names) {
  constexpr std::size_t shortest_beginning = 4;
  std::size_t fewest = 3;
  std::string advice;
  for (const std::string& name : names) {
    const bool is_beginning = typed.size() >= shortest_beginning && name.starts_with(typed);
    const std::size_t edits = is_beginning ? 1 : edits_between(typed, name);
    if (edits < std::min({fewest, typed.size(), name.size()})) {
      fewest = edits;
      advice = " Did you mean " + name + "?";
    }
  }
  return advice;
}

}  // namespace quadrille::cli
