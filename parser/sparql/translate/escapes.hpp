#pragma once

#include <string>
#include <string_view>

#include "parser/sparql/grammar/source.hpp"
#include "parser/sparql/grammar/token.hpp"

// The text that tokens stand for. A bad escape is a SyntaxError at its backslash.
namespace quadrille::sparql {

/// The content of a `string` or a `long_string`.
std::string decode_string(const Token& token, const Source& source);

/// The content of an `iri_reference`.
std::string decode_iri(const Token& token, const Source& source);

/// Appends the local part of a `prefixed_name`. Percent signs stay as they are.
void append_local_name(std::string& iri, std::string_view local_name);

}  // namespace quadrille::sparql
