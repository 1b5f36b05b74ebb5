#pragma once

#include "extensions/infer/evaluation/rule_join.hpp"

namespace quadrille::infer {

/// Is shown one instance of a rule that concludes the target with this index.
using SupportVisitor = std::function<void(std::size_t target, const IdRule& rule,
                                          const RuleJoin& join, std::size_t row)>;

/// For each target, whether a rule concludes it from premises that rank below its bound.
std::vector<bool> find_supports(const Chunk& targets, std::span<const Rank> bounds,
                                std::span<const IdRule> rules, const Inferences& inferences,
                                const SupportVisitor& visit = {});

}  // namespace quadrille::infer
