#pragma once

#include "extensions/infer/language/clause_reader.hpp"
#include "quadrille/options.hpp"

namespace quadrille::infer {

/// What a rule's expressions call, by the name in their IriCall.
using Functions = decltype(QueryOptions::functions);

/// A term that is to have the value of an expression.
struct Equation {
  PatternTerm result;
  algebra::Expression expression;
};

/// What a call in a rule's body comes to.
struct Meaning {
  std::vector<algebra::Expression> conditions;
  std::vector<Equation> equations;
};

/// Adds to `functions` those that the meaning calls. Throws SyntaxError.
Meaning meaning_of(const BuiltinCall& call, Functions& functions);

algebra::Expression expression_of(const PatternTerm& term);

}  // namespace quadrille::infer
