#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "quadrille/options.hpp"
#include "quadrille/term.hpp"

namespace quadrille::sparql {

/// What a piece of Turtle takes from the document around it.
struct TurtleContext {
  std::string_view base;               ///< Empty where there is none.
  const Prefixes* prefixes = nullptr;  ///< Null where there are none.
  /// The node for a label, which comes without its `_:`.
  std::function<Term(std::string_view label)> labelled_blank_node;
  std::function<Term()> fresh_blank_node;
  /// The reifier of a triple term for which the text names none. By default a fresh blank node.
  std::function<Term(const Term& triple_term)> implied_reifier;
};

/// Reads `triples .` statements of Turtle 1.2, with no directives and no graph braces. The last
/// dot may be left out, as in a TriG graph. Throws SyntaxError, perhaps after some triples.
void parse_turtle_triples(std::string_view text, const TurtleContext& context,
                          const std::function<void(const Triple&)>& on_triple);

}  // namespace quadrille::sparql
