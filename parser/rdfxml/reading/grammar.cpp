#include "parser/rdfxml/reading/grammar.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "rdf/vocabulary.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

constexpr std::string_view rdf_xml_literal =
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral";

}  // namespace

Grammar::Grammar(const std::string& base, std::string blank_node_scope, Strictness strictness,
                 OnSkipped on_skipped)
    : is_lenient_(strictness == Strictness::lenient),
      on_skipped_(std::move(on_skipped)),
      terms_(std::move(blank_node_scope), is_lenient_) {
  open_.push_back(
      {.content = Content::nodes, .scope = {.base = std::make_shared<const std::string>(base)}});
}

template <typename Step>
void Grammar::attempt(Step step) {
  try {
    step();
  } catch (const StatementFault& fault) {
    if (!is_lenient_) {
      throw;
    }
    on_skipped_(fault.what());
    if (emitter_.is_in_triple_term()) {
      // What remains of a triple term would say something else, so the outermost goes as a whole.
      emitter_.abandon_triple_terms();
      auto element = std::find_if(open_.begin(), open_.end(), [](const Element& each) {
        return each.content == Content::triple;
      });
      for (; element != open_.end(); ++element) {
        element->content = Content::ignored;
      }
    }
  }
}

void Grammar::start_element(const XmlName& name, std::span<const XmlAttribute> attributes) {
  const Content expected = content();
  if (expected == Content::object) {
    ancestor(0).content = Content::nothing;
  }
  // It stays ignored unless its tag is found sound.
  open_.emplace_back();
  if (expected != Content::ignored) {
    attempt([&] {
      tag_.assign(name, attributes);
      ancestor(0).scope = terms_.enter(ancestor(1).scope, tag_);
      start_content(expected);
    });
  }
}

void Grammar::start_content(Content expected) {
  const bool is_root = open_.size() == 2;
  if (is_root && tag_.role() == SyntaxName::rdf) {
    ancestor(0).content = Content::nodes;
  } else if (expected == Content::properties) {
    property_element();
  } else if (expected == Content::nothing) {
    throw StatementFault(fmt::format("<{}> is inside a property that already has its object",
                                     tag_.name().qualified()));
  } else if (ancestor(1).datatype) {
    throw StatementFault(
        fmt::format("<{}> is inside a property with rdf:datatype, which holds only "
                    "text",
                    tag_.name().qualified()));
  } else {
    node_element();
  }
}

void Grammar::node_element() {
  Element& element = ancestor(0);
  std::optional<Term> type;
  if (tag_.role() == SyntaxName::none) {
    type = terms_.iri(tag_.name(), element.scope);
  } else if (tag_.role() != SyntaxName::description) {
    throw StatementFault(tag_.name().qualified() + " cannot be a node element");
  }
  element.node = subject_of_node_element();
  attach_node(*element.node);
  if (type) {
    emitter_.emit(*element.node, vocabulary::rdf_type, rdf::view_of(*type));
  }
  element.content = Content::properties;
  property_attributes(*element.node);
}

Term Grammar::subject_of_node_element() {
  using enum SyntaxName;
  tag_.forbid({resource, datatype, parse_type, annotation, annotation_node_id},
              "on a node element");
  tag_.allow_one_of({about, id, node_id});
  if (const Tag::Value reference = tag_.find(about)) {
    return terms_.iri(*reference, ancestor(0).scope);
  }
  if (const Tag::Value name = tag_.find(id)) {
    return terms_.identified(*name, ancestor(0).scope);
  }
  const Tag::Value label = tag_.find(node_id);
  return label ? terms_.labelled(*label) : terms_.fresh_blank_node();
}

void Grammar::attach_node(const Term& node) {
  Element& parent = ancestor(1);
  if (parent.content == Content::nothing) {
    emit_arc(1, rdf::view_of(node));
  } else if (parent.content == Content::members) {
    Term cell = terms_.fresh_blank_node();
    if (parent.node) {
      emitter_.emit(*parent.node, vocabulary::rdf_rest, rdf::view_of(cell));
    } else {
      emit_arc(1, rdf::view_of(cell));
    }
    emitter_.emit(cell, vocabulary::rdf_first, rdf::view_of(node));
    parent.node = std::move(cell);
  }
}

void Grammar::property_element() {
  using enum SyntaxName;
  Element& element = ancestor(0);
  element.arc = arc_of_property_element();
  tag_.forbid({about}, "on a property element, whose object is named by rdf:resource");
  tag_.allow_one_of({resource, node_id, datatype, parse_type});
  if (!tag_.properties().empty()) {
    const std::string attribute = tag_.properties().front().name.qualified();
    tag_.forbid({datatype, parse_type}, "together with the attribute " + attribute);
  }

  if (const Tag::Value kind = tag_.find(parse_type)) {
    parse_type_property_element(*kind);
  } else if (tag_.find(resource) || tag_.find(node_id) || !tag_.properties().empty()) {
    empty_property_element();
  } else {
    if (const Tag::Value reference = tag_.find(datatype)) {
      element.datatype = terms_.datatype(*reference, element.scope);
    }
    element.content = Content::object;
  }
}

Arc Grammar::arc_of_property_element() {
  const Scope& scope = ancestor(0).scope;
  Arc arc;
  if (tag_.role() == SyntaxName::none) {
    arc.predicate = terms_.iri(tag_.name(), scope);
  } else if (tag_.role() == SyntaxName::li) {
    const std::uint64_t number = ++ancestor(1).container_members;
    arc.predicate = Term::iri(fmt::format("{}_{}", vocabulary::rdf_namespace, number));
  } else {
    throw StatementFault(tag_.name().qualified() + " cannot be a property element");
  }
  if (const Tag::Value name = tag_.find(SyntaxName::id)) {
    arc.statement = terms_.identified(*name, scope);
  }
  tag_.allow_one_of({SyntaxName::annotation, SyntaxName::annotation_node_id});
  if (const Tag::Value reference = tag_.find(SyntaxName::annotation)) {
    arc.reifier = terms_.iri(*reference, scope);
  } else if (const Tag::Value label = tag_.find(SyntaxName::annotation_node_id)) {
    arc.reifier = terms_.labelled(*label);
  }
  return arc;
}

void Grammar::parse_type_property_element(std::string_view parse_type) {
  Element& element = ancestor(0);
  if (parse_type == "Resource") {
    element.node = terms_.fresh_blank_node();
    emit_arc(0, rdf::view_of(*element.node));
    element.content = Content::properties;
  } else if (parse_type == "Collection") {
    element.content = Content::members;
  } else if (parse_type != "Triple") {
    element.content = Content::xml_literal;
  } else if (element.scope.is_rdf12) {
    emitter_.open_triple_term();
    element.content = Content::triple;
  } else {
    // RDF/XML 1.2 has the element ignored, so this is no error in a strict reading.
    on_skipped_("rdf:parseType=\"Triple\" counts only where rdf:version=\"1.2\" is given");
  }
}

void Grammar::empty_property_element() {
  Element& element = ancestor(0);
  if (const Tag::Value reference = tag_.find(SyntaxName::resource)) {
    element.node = terms_.iri(*reference, element.scope);
  } else {
    const Tag::Value label = tag_.find(SyntaxName::node_id);
    element.node = label ? terms_.labelled(*label) : terms_.fresh_blank_node();
  }
  emit_arc(0, rdf::view_of(*element.node));
  element.content = Content::nothing;
  property_attributes(*element.node);
}

void Grammar::property_attributes(const Term& subject) {
  const Scope& scope = ancestor(0).scope;
  for (const XmlAttribute& attribute : tag_.properties()) {
    attempt([&] {
      const Term predicate = terms_.iri(attribute.name, scope);
      if (predicate.value() == vocabulary::rdf_type) {
        emitter_.emit(subject, predicate.value(), rdf::view_of(terms_.iri(attribute.value, scope)));
      } else {
        emitter_.emit(subject, predicate.value(),
                      TermFactory::plain_literal(attribute.value, scope));
      }
    });
    if (content() == Content::ignored) {
      return;
    }
  }
}

void Grammar::end_element(std::string_view text) {
  attempt([&] { finish_property_element(text); });
  open_.pop_back();
}

void Grammar::finish_property_element(std::string_view text) {
  const Element& element = ancestor(0);
  const Content content = element.content;
  const auto nil = rdf::TermView::iri(vocabulary::rdf_nil);
  if (content == Content::object) {
    emit_arc(0, element.datatype ? rdf::TermView::typed_literal(text, element.datatype->value())
                                 : TermFactory::plain_literal(text, element.scope));
  } else if (content == Content::xml_literal) {
    emit_arc(0, rdf::TermView::typed_literal(text, rdf_xml_literal));
  } else if (content == Content::triple) {
    emit_arc(0, rdf::view_of(emitter_.close_triple_term()));
  } else if (content == Content::members && element.node) {
    emitter_.emit(*element.node, vocabulary::rdf_rest, nil);
  } else if (content == Content::members) {
    emit_arc(0, nil);
  }
}

void Grammar::stray_text(std::string_view text) {
  if (content() == Content::ignored) {
    return;
  }
  std::string_view reason = "stands where a node element is expected";
  if (content() == Content::properties) {
    reason = "stands where a property element is expected";
  } else if (content() == Content::object || content() == Content::nothing) {
    reason = "is in a property that has another object; markup needs rdf:parseType=\"Literal\"";
  }
  if (content() == Content::object) {
    // Text and then an element: neither alone is what the property was meant to say.
    ancestor(0).content = Content::ignored;
  }
  attempt([&] { throw StatementFault(fmt::format("the text {} {}", in_quotes(text), reason)); });
}

void Grammar::emit_arc(std::size_t levels, const rdf::TermView& object) {
  emitter_.emit(*ancestor(levels + 1).node, ancestor(levels).arc, object);
}

}  // namespace quadrille::syntax::rdfxml
