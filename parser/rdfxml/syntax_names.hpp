#pragma once

#include <cstdint>
#include <string_view>

namespace quadrille::syntax::rdfxml {

inline constexpr std::string_view xml_namespace = "http://www.w3.org/XML/1998/namespace";
inline constexpr std::string_view its_namespace = "http://www.w3.org/2005/11/its";

/// The names in the RDF namespace that belong to the syntax, and so name no class or property.
enum class SyntaxName : std::uint8_t {
  none,
  rdf,
  description,
  li,
  id,
  about,
  node_id,
  resource,
  datatype,
  parse_type,
  annotation,
  annotation_node_id,
  version,
  /// rdf:aboutEach, rdf:aboutEachPrefix and rdf:bagID, which left RDF in 2004.
  withdrawn,
};

/// What a local name in the RDF namespace means to the syntax.
SyntaxName syntax_name(std::string_view local_name);

/// Whether the text is an NCName: an XML name without a colon.
bool is_ncname(std::string_view text);

/// Whether XML reserves the name, as it does all that start with `xml` in any case.
bool is_reserved_by_xml(std::string_view name);

}  // namespace quadrille::syntax::rdfxml
