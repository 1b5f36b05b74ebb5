#pragma once

#include <string>
#include <string_view>

#include "parser/jsonld/json/value.hpp"

namespace quadrille::jsonld {

struct NativeLiteral {
  std::string lexical_form;
  std::string_view datatype;
};

/// The literal for a number or a boolean (JSON-LD 1.1 API, section 8.2, steps 9 to 11). `datatype`
/// is the one that the document gives it, or empty. An integer keeps digits that a double lacks.
NativeLiteral native_literal(const Json& scalar, std::string_view datatype);

}  // namespace quadrille::jsonld
