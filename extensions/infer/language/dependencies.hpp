#pragma once

#include <span>

#include "extensions/infer/language/rule.hpp"

// What follows from the way that rules feed one another.
namespace quadrille::infer {

/// Makes forward rules of the backward ones that a forward rule depends on.
void promote_backward_rules(std::span<Rule> rules);

void mark_diverging_rules(std::span<Rule> rules);

/// Gives the rules their levels. Throws SyntaxError if a noValue depends on its own rule.
///
/// A rule like RDFS's for subproperties could conclude anything, depending on the data. If
/// `trusts_data`, such conclusions are taken not to close a cycle, and evaluation must check that.
void stratify(std::span<Rule> rules, bool trusts_data);

}  // namespace quadrille::infer
