#include "parser/sparql/translate/triple_expander.hpp"

#include <algorithm>
#include <optional>

#include "rdf/vocabulary.hpp"

namespace quadrille::sparql {

using algebra::PatternTerm;
using algebra::TriplePattern;

namespace {

Term vocabulary_term(std::string_view iri) {
  return Term::iri(std::string(iri));
}

PatternTerm as_triple_term(TriplePattern triple) {
  auto* subject = std::get_if<Term>(&triple.subject);
  auto* predicate = std::get_if<Term>(&triple.predicate);
  auto* object = std::get_if<Term>(&triple.object);
  if (subject != nullptr && predicate != nullptr && object != nullptr) {
    return Term::triple(std::move(*subject), std::move(*predicate), std::move(*object));
  }
  return algebra::Box<TriplePattern>(std::move(triple));
}

/// What a copy of a term costs.
std::size_t copied_bytes(const PatternTerm& term) {
  if (const auto* triple = std::get_if<algebra::Box<TriplePattern>>(&term)) {
    return sizeof(TriplePattern) + copied_bytes((*triple)->subject) +
           copied_bytes((*triple)->predicate) + copied_bytes((*triple)->object);
  }
  const auto* constant = std::get_if<Term>(&term);
  return constant != nullptr
             ? constant->value().size() + constant->datatype().size() + constant->language().size()
             : 0;
}

bool annotates(const Node& node) {
  return node.kind == NodeKind::reifier || node.kind == NodeKind::annotation;
}

}  // namespace

void TripleExpander::expand(const Node& triples) {
  check_subject(triples.child(0));
  expand_properties(term(triples.child(0)), triples.children().subspan(1));
}

PatternTerm TripleExpander::term(const Node& node) {
  switch (node.kind) {
    case NodeKind::variable:
      return variable(node);
    case NodeKind::blank_node:
      return labelled_blank_node(node);
    case NodeKind::property_list: {
      PatternTerm subject = fresh_blank_node(node);
      expand_properties(subject, node.children());
      return subject;
    }
    case NodeKind::collection:
      return collection(node);
    case NodeKind::triple_term:
      return as_triple_term(inner_triple(node));
    case NodeKind::reified_triple:
      return reify(inner_triple(node), node.has(NodeKind::reifier) ? node.last_child() : node);
    case NodeKind::boolean:
      check_boolean(node);
      return terms_.constant(node);
    default:
      return terms_.constant(node);
  }
}

void TripleExpander::add_path(const PatternTerm& /*subject*/, const Node& path,
                              const PatternTerm& /*object*/) {
  terms_.fail(path, "a property path is allowed only in a graph pattern");
}

void TripleExpander::expand_properties(const PatternTerm& subject,
                                       std::span<const Node> properties) {
  for (const Node& property : properties) {
    const NodeKind verb = property.child(0).kind;
    if (verb == NodeKind::iri || verb == NodeKind::variable) {
      expand_property(subject, property);
    } else {
      expand_path(subject, property);
    }
  }
}

void TripleExpander::expand_property(const PatternTerm& subject, const Node& property) {
  const PatternTerm predicate = term(property.child(0));
  const std::span<const Node> items = property.children().subspan(1);
  for (auto object = items.begin(); object != items.end();) {
    const auto next_object = std::find_if_not(object + 1, items.end(), annotates);
    const std::span<const Node> annotations(object + 1, next_object);
    terms_.source().charge(copied_bytes(subject) + copied_bytes(predicate));
    TriplePattern triple{subject, predicate, term(*object)};
    if (annotations.empty()) {
      add_triple(std::move(triple));
    } else {
      add_triple(triple);
      expand_annotations(triple, annotations);
    }
    object = next_object;
  }
}

void TripleExpander::expand_path(const PatternTerm& subject, const Node& property) {
  for (const Node& item : property.children().subspan(1)) {
    if (annotates(item)) {
      terms_.fail(item, "a reifier or an annotation cannot follow a property path");
    }
    const std::string_view path(property.text().data(), property.child(1).text().data());
    terms_.source().charge(copied_bytes(subject) + sizeof(Term) * path.size());
    add_path(subject, property.child(0), term(item));
  }
}

void TripleExpander::expand_annotations(const TriplePattern& triple,
                                        std::span<const Node> annotations) {
  // A block describes the reifier just before it, and otherwise a new one.
  std::optional<PatternTerm> reifier;
  for (const Node& annotation : annotations) {
    if (annotation.kind == NodeKind::reifier || !reifier) {
      terms_.source().charge(copied_bytes(triple.subject) + copied_bytes(triple.predicate) +
                             copied_bytes(triple.object));
      reifier = reify(triple, annotation);
    }
    if (annotation.kind == NodeKind::annotation) {
      expand_properties(*reifier, annotation.children());
      reifier.reset();
    }
  }
}

PatternTerm TripleExpander::collection(const Node& node) {
  const auto cell_for = [&](std::size_t index) -> PatternTerm {
    return index < node.child_count ? fresh_blank_node(node) : vocabulary_term(vocabulary::rdf_nil);
  };
  PatternTerm head = cell_for(0);
  PatternTerm cell = head;
  for (std::size_t index = 0; index < node.child_count; ++index) {
    add_triple({cell, vocabulary_term(vocabulary::rdf_first), term(node.child(index))});
    PatternTerm rest = cell_for(index + 1);
    add_triple({std::move(cell), vocabulary_term(vocabulary::rdf_rest), rest});
    cell = std::move(rest);
  }
  return head;
}

TriplePattern TripleExpander::inner_triple(const Node& node) {
  check_subject(node.child(0));
  return {term(node.child(0)), term(node.child(1)), term(node.child(2))};
}

/// Adds the rdf:reifies triple, and returns its subject: the term that `place` names if it is a
/// reifier with a name, or else a blank node.
PatternTerm TripleExpander::reify(TriplePattern triple, const Node& place) {
  const bool is_named = place.kind == NodeKind::reifier && !place.children().empty();
  PatternTerm triple_term = as_triple_term(std::move(triple));
  PatternTerm reifier = is_named ? term(place.child(0)) : implied_reifier(triple_term, place);
  add_triple({reifier, vocabulary_term(vocabulary::rdf_reifies), std::move(triple_term)});
  return reifier;
}

}  // namespace quadrille::sparql
