#include "extensions/infer/language/datatypes.hpp"

#include <memory>

#include <expat.h>

#include "rdf/value.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::infer {
namespace {

constexpr std::string_view rdf_xml_literal =
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral";
constexpr std::string_view rdfs_literal = "http://www.w3.org/2000/01/rdf-schema#Literal";

bool is_xml_content(const std::string& text) {
  const std::string document = "<content>" + text + "</content>";
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
      XML_ParserCreateNS("UTF-8", ' '), XML_ParserFree);
  return XML_Parse(parser.get(), document.data(), static_cast<int>(document.size()), 1) ==
         XML_STATUS_OK;
}

bool has_value(const rdf::TermView& literal) {
  return rdf::Value::of(literal).type() != rdf::ValueType::ill_typed;
}

}  // namespace

bool is_known_datatype(std::string_view iri) {
  return rdf::xsd::find_datatype(iri) != nullptr || iri == rdf_xml_literal ||
         iri == vocabulary::rdf_lang_string || iri == vocabulary::rdf_dir_lang_string;
}

bool is_value_of(const Term& term, std::string_view datatype) {
  if (!term.is_literal() || !has_value(rdf::view_of(term)) ||
      (term.datatype() == rdf_xml_literal && !is_xml_content(term.value()))) {
    return false;
  }
  if (term.datatype() == datatype || datatype == rdfs_literal) {
    return true;
  }
  const rdf::xsd::Datatype* own = rdf::xsd::find_datatype(term.datatype());
  const rdf::xsd::Datatype* wanted = rdf::xsd::find_datatype(datatype);
  const auto are_both = [&](auto is_kind) { return is_kind(own->type) && is_kind(wanted->type); };
  return own != nullptr && wanted != nullptr &&
         (own->type == wanted->type || are_both(rdf::is_exact) || are_both(rdf::is_duration)) &&
         has_value(rdf::TermView::typed_literal(canonical_literal(term).value(), datatype));
}

Term canonical_literal(const Term& term) {
  using rdf::Value;
  const Value value = Value::of(rdf::view_of(term));
  const rdf::ValueType type = value.type();
  if (rdf::is_exact(type)) {
    return Value::shortest_decimal(value.to_decimal()).to_term();
  }
  if (type == rdf::ValueType::float32) {
    return Value::float32(value.to_float()).to_term();
  }
  if (type == rdf::ValueType::float64) {
    return Value::float64(value.to_double()).to_term();
  }
  if (type == rdf::ValueType::boolean) {
    return Term::literal(value.truth());
  }
  if (rdf::is_moment(type)) {
    return Value::moment(type, value.to_moment()).to_term();
  }
  return rdf::is_duration(type)
             ? Value::duration(rdf::ValueType::duration, value.to_duration()).to_term()
             : term;
}

}  // namespace quadrille::infer
