#include "parser/rdfxml/writing/abbreviated_writer.hpp"

#include "parser/rdfxml/limits.hpp"
#include "parser/rdfxml/writing/expressible.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

bool can_be_node_element(const rdf::TermView& term) {
  return term.kind == TermKind::iri || term.kind == TermKind::blank_node;
}

}  // namespace

bool AbbreviatedWriter::Node::can_nest() const {
  return term.kind == TermKind::blank_node && mentions == 1 && !needs_label && !is_written;
}

AbbreviatedWriter::Node* AbbreviatedWriter::Node::cell_value(std::string_view predicate) const {
  if (type == nullptr && properties.size() == 2) {
    for (const Property& property : properties) {
      if (property.predicate->term.value == predicate) {
        return property.object;
      }
    }
  }
  return nullptr;
}

AbbreviatedWriter::Node& AbbreviatedWriter::node_of(const rdf::TermView& term) {
  auto& [stored, node] = *nodes_.try_emplace(rdf::to_term(term)).first;
  node.term = rdf::view_of(stored);
  return node;
}

void AbbreviatedWriter::write(const rdf::QuadView& quad) {
  require_expressible(quad, markup_.names());
  Node& subject = node_of(quad.subject);
  Node& object = node_of(quad.object);
  if (!subject.is_described()) {
    subjects_.push_back(&subject);
  }
  if (subject.type == nullptr && quad.predicate.value == vocabulary::rdf_type &&
      quad.object.kind == TermKind::iri && markup_.names().find(quad.object.value)) {
    subject.type = &object;
    return;
  }
  subject.properties.push_back({&node_of(quad.predicate), &object});
  ++object.mentions;
  has_rdf12_terms_ = has_rdf12_terms_ || needs_rdf12(quad.object);
  if (quad.object.kind == TermKind::triple) {
    label_blank_nodes_in(*quad.object.triple);
  }
}

void AbbreviatedWriter::label_blank_nodes_in(const Triple& triple) {
  for (const Term* part : {&triple.subject, &triple.object}) {
    if (part->is_blank_node()) {
      node_of(rdf::view_of(*part)).needs_label = true;
    } else if (part->is_triple()) {
      label_blank_nodes_in(part->as_triple());
    }
  }
}

void AbbreviatedWriter::finish() {
  markup_.open_root(has_rdf12_terms_);
  for (Node* subject : subjects_) {
    if (!subject->can_nest()) {
      write_at_top(*subject);
    }
  }
  // What is left can be reached only from a cycle of blank nodes.
  for (Node* subject : subjects_) {
    write_at_top(*subject);
  }
  markup_.xml().blank_line();
  markup_.xml().finish();
}

void AbbreviatedWriter::write_at_top(Node& node) {
  for (postponed_.push_back(&node); !postponed_.empty(); postponed_.pop_front()) {
    Node& next = *postponed_.front();
    if (!next.is_written) {
      markup_.xml().blank_line();
      write_node(next, 0, next.term.kind == TermKind::iri || next.mentions > 0 || next.needs_label);
    }
  }
}

void AbbreviatedWriter::write_node(Node& node, std::size_t depth, bool is_identified) {
  if (node.type != nullptr) {
    markup_.xml().open(*markup_.names().find(node.type->term.value));
  } else {
    markup_.open_description();
  }
  if (is_identified) {
    markup_.identify(node.term);
  }
  write_properties(node, depth);
  markup_.xml().close();
}

void AbbreviatedWriter::write_properties(Node& node, std::size_t depth) {
  node.is_written = true;
  for (const Property& property : node.properties) {
    write_property(property, depth + 1);
  }
}

void AbbreviatedWriter::write_property(const Property& property, std::size_t depth) {
  Node& object = *property.object;
  if (!nests_here(object, depth)) {
    markup_.property(property.predicate->term.value, object.term);
    return;
  }
  XmlOutput& xml = markup_.xml();
  xml.open(*markup_.names().find(property.predicate->term.value));
  if (const std::vector<Node*> members = take_collection(object); !members.empty()) {
    xml.attribute("rdf:parseType", "Collection");
    for (Node* member : members) {
      write_member(*member, depth);
    }
  } else if (object.type != nullptr) {
    write_node(object, depth, /*is_identified=*/false);
  } else {
    xml.attribute("rdf:parseType", "Resource");
    write_properties(object, depth);
  }
  xml.close();
}

void AbbreviatedWriter::write_member(Node& member, std::size_t depth) {
  if (nests_here(member, depth)) {
    write_node(member, depth, /*is_identified=*/false);
    return;
  }
  markup_.open_description();
  markup_.identify(member.term);
  markup_.xml().close();
}

/// Postpones a node that only its depth keeps from nesting.
bool AbbreviatedWriter::nests_here(Node& node, std::size_t depth) {
  if (node.can_nest() && node.is_described() && depth > max_nested_nodes) {
    node.needs_label = true;
    postponed_.push_back(&node);
  }
  return node.can_nest();
}

/// The members of the list that starts at `head`, whose cells then count as written. Empty if
/// rdf:parseType="Collection" cannot say all that there is to say of the cells.
std::vector<AbbreviatedWriter::Node*> AbbreviatedWriter::take_collection(Node& head) {
  std::vector<Node*> cells;
  std::vector<Node*> members;
  Node* cell = &head;
  // The walk ends: a cell that it met twice would have two mentions, or be written already.
  while (cell->can_nest() && !cell->starts_no_collection) {
    Node* member = cell->cell_value(vocabulary::rdf_first);
    Node* rest = cell->cell_value(vocabulary::rdf_rest);
    if (member == nullptr || rest == nullptr || !can_be_node_element(member->term)) {
      break;
    }
    cells.push_back(cell);
    members.push_back(member);
    cell = rest;
  }
  const bool is_whole = cell->term.kind == TermKind::iri && cell->term.value == vocabulary::rdf_nil;
  for (Node* walked : cells) {
    // Remembering a failure keeps a long list from being walked again from each of its cells.
    (is_whole ? walked->is_written : walked->starts_no_collection) = true;
  }
  return is_whole ? members : std::vector<Node*>();
}

}  // namespace quadrille::syntax::rdfxml
