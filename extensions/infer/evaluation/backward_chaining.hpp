#pragma once

#include "extensions/infer/evaluation/inferences.hpp"

namespace quadrille::infer {

/// Adds to the inferences all that the rules could contribute to the bodies of `wanted`, and not
/// much else. Each of those is a conjunction that a query has, as a rule without conclusions.
/// `level` is above that of every forward rule.
void answer_goals(std::span<const IdRule> wanted, std::span<const IdRule> rules, unsigned level,
                  Inferences& inferences);

}  // namespace quadrille::infer
