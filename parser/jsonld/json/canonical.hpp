#pragma once

#include <string>
#include <vector>

#include "parser/jsonld/json/value.hpp"

namespace quadrille::jsonld {

/// An object's members in the order of their keys' UTF-16 code units.
std::vector<const Json*> sorted_members(const Json& object);

/// Throws SyntaxError for an object anywhere in the value that repeats a key, which JSON-LD 1.1,
/// section 9, forbids. To let one of the two win would lose data without a word.
void require_unique_keys(const Json& value);

/// The value in the JSON Canonicalization Scheme (RFC 8785).
/// Throws SyntaxError for a number beyond the range of a double.
std::string canonical_json(const Json& value);

}  // namespace quadrille::jsonld
