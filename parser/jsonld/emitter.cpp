#include "parser/jsonld/emitter.hpp"

#include <fmt/core.h>

#include "parser/jsonld/context/active_context.hpp"
#include "parser/jsonld/json/canonical.hpp"
#include "parser/jsonld/native_literal.hpp"
#include "parser/streams/mended_iri.hpp"
#include "rdf/ascii.hpp"
#include "rdf/direction.hpp"
#include "rdf/iri.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::jsonld {
namespace {

std::string in_rdf_namespace(std::string_view name) {
  return std::string(vocabulary::rdf_namespace).append(name);
}

void send(const Resource& subject, std::string_view predicate, const std::optional<Term>& object,
          const Destination& destination) {
  const bool is_named = destination.graph != nullptr;
  if (!subject || !object || (is_named && !*destination.graph)) {
    return;
  }
  const rdf::TermView graph = is_named ? rdf::view_of(**destination.graph) : rdf::TermView{};
  destination.sink.quad({rdf::view_of(*subject), rdf::TermView::iri(predicate),
                         rdf::view_of(*object), is_named ? &graph : nullptr});
}

/// A label in JSON-LD may be any text. What N-Triples could refuse becomes `-` and two hexadecimal
/// digits, which leaves `-g` free to start the generated labels.
std::string with_label(std::string scope, std::string_view label) {
  for (const char character : label) {
    if (rdf::is_letter(character) || rdf::is_digit(character) || character == '_') {
      scope += character;
    } else {
      scope += fmt::format("-{:02x}", static_cast<unsigned char>(character));
    }
  }
  return scope;
}

std::string why_no_iri(std::string_view text) {
  if (text.empty()) {
    return "expected an IRI";
  }
  return in_quotes(text) + (rdf::is_absolute_iri(text)
                                ? " has a character that an IRI cannot contain"
                                : " is not an absolute IRI");
}

}  // namespace

Resource Emitter::name_of(const Element& node) {
  return node.keywords.has(Keyword::id) ? resource_of(node.id, node.place) : new_blank_node();
}

void Emitter::emit_nodes(const Elements& elements, const Destination& destination) {
  for (const Element& element : elements) {
    if (element.is_node()) {
      emit_node(element, name_of(element), destination);
    }
  }
}

void Emitter::emit_node(const Element& node, const Resource& name, const Destination& destination) {
  for (const std::string& type : node.types) {
    send(name, vocabulary::rdf_type, resource_of(type, node.place), destination);
  }
  for (const Property& property : node.properties) {
    emit_property(name, property, destination);
  }
  emit_nodes(node.included, destination);
  emit_nodes(node.items, {destination.sink, &name});
}

void Emitter::emit_property(const Resource& subject, const Property& property,
                            const Destination& destination) {
  if (property.values.empty()) {
    return;
  }
  const Resource predicate = iri_of(property.iri, property.values.front().place);
  for (const Element& value : property.values) {
    if (!value.is_node() && !(subject && predicate)) {
      emit_nodes_within(value, destination);
      continue;
    }
    const std::optional<Term> object = object_of(value, destination);
    if (predicate && property.is_reverse) {
      send(object, predicate->value(), subject, destination);
    } else if (predicate) {
      send(subject, predicate->value(), object, destination);
    }
    emit_content(value, object, destination);
  }
}

std::optional<Term> Emitter::object_of(const Element& element, const Destination& destination) {
  if (element.is_value()) {
    return literal_of(element, destination);
  }
  if (element.is_list()) {
    return element.items.empty() ? Term::iri(std::string(vocabulary::rdf_nil)) : new_blank_node();
  }
  return name_of(element);
}

void Emitter::emit_content(const Element& element, const Resource& name,
                           const Destination& destination) {
  if (element.is_list()) {
    emit_list(element.items, name, destination);
  } else if (element.is_node()) {
    emit_node(element, name, destination);
  }
}

// Section 8.3.
void Emitter::emit_list(const Elements& items, Resource cell, const Destination& destination) {
  for (const Element& item : items) {
    const std::optional<Term> object = object_of(item, destination);
    Resource rest =
        &item == &items.back() ? Term::iri(std::string(vocabulary::rdf_nil)) : new_blank_node();
    send(cell, vocabulary::rdf_first, object, destination);
    send(cell, vocabulary::rdf_rest, rest, destination);
    emit_content(item, object, destination);
    cell = std::move(rest);
  }
}

void Emitter::emit_nodes_within(const Element& element, const Destination& destination) {
  for (const Element& item : element.items) {
    if (item.is_node()) {
      emit_node(item, name_of(item), destination);
    } else {
      emit_nodes_within(item, destination);
    }
  }
}

// Section 8.2.
std::optional<Term> Emitter::literal_of(const Element& element, const Destination& destination) {
  const Json& value = *element.value;
  if (element.is_json_literal()) {
    return Term::typed_literal(canonical_json(value), in_rdf_namespace("JSON"));
  }
  const std::string_view datatype = element.types.empty() ? std::string_view() : element.types[0];
  if (datatype == vocabulary::rdf_lang_string || datatype == vocabulary::rdf_dir_lang_string) {
    return leave_out(element.place,
                     "a value of the type " + in_quotes(datatype) + " has no language");
  }
  if (!value.is_string()) {
    NativeLiteral literal = native_literal(value, datatype);
    return Term::typed_literal(std::move(literal.lexical_form), std::string(literal.datatype));
  }
  if (!datatype.empty()) {
    return Term::typed_literal(value.text, std::string(datatype));
  }
  if (element.keywords.has(Keyword::language) && !rdf::is_language_tag(element.language)) {
    return leave_out(element.place, in_quotes(element.language) + " is not a language tag");
  }
  return string_of(element, destination);
}

Term Emitter::string_of(const Element& element, const Destination& destination) {
  const std::string& text = element.value->text;
  const Direction direction =
      direction_ == DirectionMapping::dropped ? Direction::none : element.direction;
  if (direction == Direction::none || direction_ == DirectionMapping::directional_string) {
    return element.language.empty() ? Term::literal(text)
                                    : Term::language_literal(text, element.language, direction);
  }
  const std::string language = rdf::to_lower(element.language);
  const std::string direction_name(rdf::name_of(direction));
  if (direction_ == DirectionMapping::i18n_datatype) {
    return Term::typed_literal(
        text, fmt::format("https://www.w3.org/ns/i18n#{}_{}", language, direction_name));
  }
  Term node = new_blank_node();
  send(node, in_rdf_namespace("value"), Term::literal(text), destination);
  if (!language.empty()) {
    send(node, in_rdf_namespace("language"), Term::literal(language), destination);
  }
  send(node, in_rdf_namespace("direction"), Term::literal(direction_name), destination);
  return node;
}

Resource Emitter::resource_of(const std::string& identifier, const Place& place) {
  if (is_blank_node_identifier(identifier)) {
    return Term::blank_node(
        with_label(input_.blank_node_scope, std::string_view(identifier).substr(2)));
  }
  return iri_of(identifier, place);
}

Resource Emitter::iri_of(const std::string& iri, const Place& place) {
  if (is_well_formed_iri(iri)) {
    return Term::iri(iri);
  }
  if (input_.is_lenient() && rdf::is_absolute_iri(iri)) {
    return Term::iri(syntax::mended_iri(iri));
  }
  return leave_out(place, why_no_iri(iri));
}

Term Emitter::new_blank_node() {
  return Term::blank_node(fmt::format("{}-g{}", input_.blank_node_scope, ++blank_node_count_));
}

std::nullopt_t Emitter::leave_out(const Place& place, const std::string& cause) const {
  input_.on_skipped(error_at(place, "not RDF", cause));
  return std::nullopt;
}

}  // namespace quadrille::jsonld
