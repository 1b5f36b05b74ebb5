#pragma once

#include "extensions/infer/evaluation/inferences.hpp"

namespace quadrille::infer {

/// Makes a draft's inferences those of its asserted statements, by a program's forward rules.
void update_inferences(const engine::Derivation& work, const Program& program,
                       const RuleOptions& options);

}  // namespace quadrille::infer
