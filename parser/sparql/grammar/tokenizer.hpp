#pragma once

#include <string>
#include <vector>

#include "parser/sparql/grammar/source.hpp"
#include "parser/sparql/grammar/token.hpp"

namespace quadrille::sparql {

struct TokenList {
  /// The last one is `end` or `invalid`, so a parser can always look at the next.
  std::vector<Token> tokens;
  /// What is wrong with an `invalid` token. It is not thrown at once, because the grammar may find
  /// an error earlier in the text.
  std::string problem;
};

/// Cuts the text into the longest possible tokens (SPARQL 1.2 Query, section 19.7), and holds it
/// to the limits on brackets. Throws SyntaxError if the text is not UTF-8.
TokenList tokenize(const Source& source);

}  // namespace quadrille::sparql
