#include "extensions/infer/evaluation/premise_check.hpp"

#include <algorithm>

namespace quadrille::infer {
namespace {

constexpr std::uint64_t max_listed_matches = 256;

}  // namespace

const PremiseCheck::Matches& PremiseCheck::matches_of(const IdPattern& premise) {
  IdQuad pattern = premise.constants();
  const auto [entry, is_new] = matches_.try_emplace(pattern);
  Matches& matches = entry->second;
  if (!is_new) {
    return matches;
  }
  std::array<std::vector<Id>, 4> values;
  for (const Id graph : {default_graph_id, no_id}) {
    pattern[graph_position] = graph;
    const std::uint64_t count = finder_.find(pattern);
    matches.is_empty = matches.is_empty && count == 0;
    if (count > max_listed_matches) {
      return matches;
    }
    for (std::size_t position = subject_position; position < values.size(); ++position) {
      if (std::vector<Id>& column = values.at(position); pattern[position] == no_id) {
        column.resize(column.size() + count);
        finder_.read(0, position, std::span(column).last(count));
        std::ranges::sort(column);
      }
    }
  }
  matches.values = std::move(values);
  return matches;
}

bool PremiseCheck::may_apply(const IdRule& rule) {
  return std::ranges::none_of(
      rule.premises, [&](const IdPattern& premise) { return matches_of(premise).is_empty; });
}

Sieve PremiseCheck::sieve_for(const IdRule& rule, const IdPattern& pattern) {
  Sieve sieve;
  for (const IdPattern& premise : rule.premises) {
    const Matches& matches = matches_of(premise);
    if (&premise == &pattern || !matches.values) {
      continue;
    }
    for (std::size_t own = subject_position; own < pattern.operands.size(); ++own) {
      const auto* shared = std::ranges::find(premise.operands, pattern.operands[own]);
      if (pattern.operands[own].is_variable() && shared != premise.operands.end()) {
        sieve.restrict(own, matches.values->at(shared - premise.operands.begin()));
      }
    }
  }
  return sieve;
}

}  // namespace quadrille::infer
