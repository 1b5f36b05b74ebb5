#pragma once

#include <string>
#include <string_view>

// Escapes as Canonical XML 1.0 has them (section 2.3), which every XML parser reads back unchanged.
namespace quadrille::syntax::rdfxml {

inline constexpr std::string_view xml_whitespace = " \t\r\n";

/// Appends an element's text.
void append_text(std::string& out, std::string_view text);

/// Appends a space and `name="value"`.
void append_attribute(std::string& out, std::string_view name, std::string_view value);

/// Appends a space and the attribute that binds a prefix, or the default namespace if it is empty.
void append_namespace(std::string& out, std::string_view prefix, std::string_view iri);

}  // namespace quadrille::syntax::rdfxml
