#pragma once

#include <functional>
#include <string>

#include "parser/algebra/pattern.hpp"
#include "quadrille/options.hpp"

// The algebra as text, for plans and tests. IRIs are shortened with the given prefixes only.
namespace quadrille::algebra {

/// SPARQL syntax, with numbers and booleans bare where that spells the same term.
std::string to_string(const PatternTerm& term, const VariableTable& variables,
                      const Prefixes& prefixes);

/// The three terms, with spaces between them.
std::string to_string(const TriplePattern& triple, const VariableTable& variables,
                      const Prefixes& prefixes);

/// SPARQL syntax, with the brackets that precedence calls for.
std::string to_string(const Path& path, const VariableTable& variables, const Prefixes& prefixes);

/// Gives the pattern of an EXISTS, with its braces.
using GroupText = std::function<std::string(const Pattern&)>;

/// SPARQL syntax, with the brackets that precedence calls for. By default, the pattern of an EXISTS
/// is an S-expression.
std::string to_string(const Expression& expression, const VariableTable& variables,
                      const Prefixes& prefixes, const GroupText& group_text = {});

/// The call alone, such as `COUNT(DISTINCT ?x)`.
std::string to_string(const Aggregate& aggregate, const VariableTable& variables,
                      const Prefixes& prefixes, const GroupText& group_text = {});

/// An S-expression on one line, such as `(filter [?age > 17] (bgp [?who :age ?age]))`.
std::string to_string(const Pattern& pattern, const VariableTable& variables,
                      const Prefixes& prefixes);

}  // namespace quadrille::algebra
