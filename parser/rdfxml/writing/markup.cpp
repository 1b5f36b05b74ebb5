#include "parser/rdfxml/writing/markup.hpp"

#include <fmt/core.h>

#include "parser/rdfxml/syntax_names.hpp"
#include "parser/rdfxml/writing/expressible.hpp"
#include "rdf/ascii.hpp"
#include "rdf/direction.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

/// An XML name that no other label gets. Unlike a label, it cannot start with a digit.
std::string node_id_of(std::string_view label) {
  std::string name;
  for (const char byte : label) {
    if (rdf::is_letter(byte) || (!name.empty() && (rdf::is_digit(byte) || byte == '-'))) {
      name += byte;
    } else {
      name += fmt::format("_{:02X}", static_cast<unsigned char>(byte));
    }
  }
  return name.empty() ? "_" : name;
}

}  // namespace

bool needs_rdf12(const rdf::TermView& object) {
  return object.kind == TermKind::triple || object.direction != Direction::none;
}

void Markup::open_root(bool announces_rdf12) {
  if (announces_rdf12) {
    names_.declare_on_root("its", its_namespace);
  }
  xml_.open_root({"rdf:RDF"}, names_.root_prefixes());
  if (announces_rdf12) {
    xml_.attribute("rdf:version", "1.2");
  }
  is_rdf12_announced_ = announces_rdf12;
}

void Markup::open_description() {
  xml_.open({"rdf:Description"});
}

void Markup::identify(const rdf::TermView& node) {
  if (node.kind == TermKind::iri) {
    xml_.attribute("rdf:about", node.value);
  } else {
    xml_.attribute("rdf:nodeID", node_id_of(node.value));
  }
}

void Markup::property(std::string_view predicate, const rdf::TermView& object) {
  xml_.open(*names_.find(predicate));
  if (needs_rdf12(object) && !is_rdf12_announced_) {
    xml_.attribute("rdf:version", "1.2");
  }
  switch (object.kind) {
    case TermKind::literal:
      literal(object);
      return;
    case TermKind::iri:
      xml_.attribute("rdf:resource", object.value);
      break;
    case TermKind::blank_node:
      identify(object);
      break;
    case TermKind::triple:
      triple_term(*object.triple);
      break;
  }
  xml_.close();
}

// An rdf:XMLLiteral is written as text too, since rdf:parseType="Literal" would change its form.
void Markup::literal(const rdf::TermView& literal) {
  if (!literal.language.empty()) {
    xml_.attribute("xml:lang", literal.language);
  } else if (!literal.datatype.empty()) {
    xml_.attribute("rdf:datatype", literal.datatype);
  }
  if (literal.direction != Direction::none) {
    if (!names_.root_prefixes().contains("its")) {
      xml_.attribute("xmlns:its", its_namespace);
    }
    xml_.attribute("its:version", "2.0");
    xml_.attribute("its:dir", rdf::name_of(literal.direction));
  }
  xml_.close_with_text(literal.value);
}

void Markup::triple_term(const Triple& triple) {
  const rdf::QuadView parts = parts_of(triple);
  xml_.attribute("rdf:parseType", "Triple");
  open_description();
  identify(parts.subject);
  property(parts.predicate.value, parts.object);
  xml_.close();
}

}  // namespace quadrille::syntax::rdfxml
