#pragma once

#include "extensions/infer/language/builtins.hpp"

namespace quadrille::infer {

/// What the clauses of a rule set come to, before they are considered together.
struct CompiledRules {
  std::vector<Rule> rules;
  /// No reader sees a derived statement that has one of these terms.
  std::vector<Term> hidden;
  Functions functions;
  /// Whether a rule needs those of the shipped file `lists`.
  bool reads_lists = false;
};

/// Throws SyntaxError for a clause that is unsafe, or misuses a built-in.
void compile_clause(Clause clause, CompiledRules& compiled);

}  // namespace quadrille::infer
