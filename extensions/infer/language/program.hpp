#pragma once

#include "extensions/infer/language/builtins.hpp"
#include "extensions/infer/language/rule_files.hpp"
#include "quadrille/infer.hpp"

namespace quadrille::infer {

inline constexpr unsigned max_negating_rules = 500;

/// A rule set, ready to be evaluated.
struct Program {
  RuleFiles files;
  std::vector<Rule> forward;
  /// No forward rule depends on these. Their levels count apart.
  std::vector<Rule> backward;
  /// Those that report an inconsistency.
  std::vector<Rule> constraints;
  std::vector<Term> hidden;
  Functions functions;
  /// Of the forward rules.
  unsigned top_level = 0;

  /// Throws SyntaxError.
  static std::shared_ptr<const Program> compile(RuleFiles files);

  static const std::shared_ptr<const Program>& of(const Rules& rules) { return rules.program_; }
  static Rules as_rules(std::shared_ptr<const Program> program) {
    return Rules(std::move(program));
  }
};

}  // namespace quadrille::infer
