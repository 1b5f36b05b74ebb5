#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "quadrille/term.hpp"

namespace quadrille::rdf {

/// How deep triple terms may nest. One whose parts are no triple terms has depth 1.
inline constexpr std::size_t max_triple_term_depth = 64;

/// Whether the text is a language tag as N-Triples writes it, with BCP 47's limit of eight
/// characters to a subtag.
bool is_language_tag(std::string_view text);

/// Whether N-Triples can write the text after `_:`.
bool is_blank_node_label(std::string_view text);

/// Why RDF does not allow the term, in words for the end user. Nothing when it does. A literal
/// that is no value of its datatype is allowed.
std::optional<std::string> why_malformed(const Term& term);

/// The same for a statement's terms and for the positions that they stand in.
std::optional<std::string> why_malformed(const Quad& quad);

}  // namespace quadrille::rdf
