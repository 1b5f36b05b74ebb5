#include "parser/rdfxml/syntax_names.hpp"

#include <array>
#include <utility>

#include "rdf/ascii.hpp"
#include "rdf/name_characters.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::syntax::rdfxml {

SyntaxName syntax_name(std::string_view local_name) {
  static constexpr auto names = std::to_array<std::pair<std::string_view, SyntaxName>>({
      {"resource", SyntaxName::resource},
      {"about", SyntaxName::about},
      {"datatype", SyntaxName::datatype},
      {"Description", SyntaxName::description},
      {"nodeID", SyntaxName::node_id},
      {"parseType", SyntaxName::parse_type},
      {"ID", SyntaxName::id},
      {"li", SyntaxName::li},
      {"RDF", SyntaxName::rdf},
      {"annotation", SyntaxName::annotation},
      {"annotationNodeID", SyntaxName::annotation_node_id},
      {"version", SyntaxName::version},
      {"aboutEach", SyntaxName::withdrawn},
      {"aboutEachPrefix", SyntaxName::withdrawn},
      {"bagID", SyntaxName::withdrawn},
  });
  for (const auto& [spelling, name] : names) {
    if (spelling == local_name) {
      return name;
    }
  }
  return SyntaxName::none;
}

bool is_ncname(std::string_view text) {
  auto character = rdf::utf8::decode(text);
  if (!character || !rdf::is_name_start(character->code_point)) {
    return false;
  }
  while (character && (rdf::is_name_character(character->code_point) || text.front() == '.')) {
    text.remove_prefix(character->size);
    character = rdf::utf8::decode(text);
  }
  return text.empty();
}

bool is_reserved_by_xml(std::string_view name) {
  return rdf::equal_ignoring_case(name.substr(0, 3), "xml");
}

}  // namespace quadrille::syntax::rdfxml
