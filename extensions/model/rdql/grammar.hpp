#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace quadrille::model::rdql {

/// A piece of a query. Operands come before what is made of them.
struct Piece {
  enum class Kind : std::uint8_t {
    variable,
    iri,
    name,
    string,
    number,
    boolean,
    regex,
    language,
    datatype,  // Of the string before.
    unary,
    binary,  // The text is the operator.
    selected,
    all_selected,
    source,
    triple,
    constraint,
    prefix,  // The text is its name, and the IRI comes before.
  };

  Kind kind{};
  /// A part of the query's text.
  std::string_view text;
};

/// Throws syntax::TextError.
std::vector<Piece> read_pieces(std::string_view text);

}  // namespace quadrille::model::rdql
