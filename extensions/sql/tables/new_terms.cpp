#include "extensions/sql/tables/new_terms.hpp"

#include <cmath>

#include "extensions/sql/tables/table.hpp"
#include "rdf/value.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"
#include "rdf/xsd/floating_point.hpp"

namespace quadrille::sql {
namespace {

Term resource_named(const std::string& text) {
  return text.starts_with("_:") ? Term::blank_node(text.substr(2)) : Term::iri(text);
}

rdf::ValueType value_type_of(const Term& form) {
  const rdf::xsd::Datatype* datatype = rdf::xsd::find_datatype(form.datatype());
  return datatype != nullptr ? datatype->type : rdf::ValueType::unknown;
}

bool holds_numbers(rdf::ValueType type) {
  return rdf::is_numeric(type) || type == rdf::ValueType::boolean;
}

/// A value's lexical form in a type, which may not allow it. Nothing for Null and for a BLOB.
std::optional<std::string> spelling_in(rdf::ValueType type, const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) {
    return *text;
  }
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    if (type == rdf::ValueType::boolean && (*integer == 0 || *integer == 1)) {
      return *integer == 1 ? "true" : "false";
    }
    return std::to_string(*integer);
  }
  const auto* real = std::get_if<double>(&value);
  if (real == nullptr) {
    return std::nullopt;
  }
  if (!holds_numbers(type)) {
    return real_text(*real);
  }
  std::string spelling;
  const std::optional<rdf::xsd::Decimal> decimal = rdf::xsd::Decimal::shortest(*real);
  if (type == rdf::ValueType::float32 || type == rdf::ValueType::float64 || !decimal) {
    rdf::xsd::append_canonical(spelling, *real);
  } else {
    decimal->append_to(spelling, type == rdf::ValueType::decimal ? 1 : 0);
  }
  return spelling;
}

/// A term of a type, for term_like(). Text is tagged only if its property has just one language.
Term form_of(const TermType& type, const Field& field, Reader& reader) {
  if (type.kind == TermKind::triple) {
    return Term::triple({}, {}, {});
  }
  if (type.kind != TermKind::literal) {
    return Term::iri("");
  }
  if (type.datatype == vocabulary::rdf_lang_string ||
      type.datatype == vocabulary::rdf_dir_lang_string) {
    return reader.objects_of(reader.id_of(*field.property)).sole_language().value_or(Term());
  }
  return Term::typed_literal("", type.datatype);
}

}  // namespace

std::string text_for(const Value& value, const Field& field) {
  if (is_null(value)) {
    throw RowRefusedError("NOT NULL constraint failed: " + field.name);
  }
  const std::optional<std::string> text = spelling_in(rdf::ValueType::string, value);
  if (!text) {
    throw WriteRefusedError("cannot write a BLOB to " + field.name + "; hex() makes text of one");
  }
  return *text;
}

Term resource_for(const Value& value, const Field& field) {
  Term resource = resource_named(text_for(value, field));
  if (const std::optional<std::string> fault = rdf::why_malformed(resource)) {
    throw WriteRefusedError("cannot write " + field.name + ": " + *fault);
  }
  return resource;
}

std::optional<Term> graph_for(const Value& value, const Field& field) {
  return is_null(value) ? std::nullopt : std::optional(resource_for(value, field));
}

std::optional<Term> term_like(const Term& form, const Value& value) {
  const std::optional<std::string> text = spelling_in(value_type_of(form), value);
  if (!text) {
    return std::nullopt;
  }
  if (form.is_triple()) {
    return text->starts_with("<<(") ? parse_term(*text) : std::nullopt;
  }
  if (!form.is_literal()) {
    const Term resource = resource_named(*text);
    return rdf::why_malformed(resource) ? std::nullopt : std::optional(resource);
  }
  rdf::TermView literal = rdf::view_of(form);
  literal.value = *text;
  return rdf::Value::of(literal).type() == rdf::ValueType::ill_typed
             ? std::nullopt
             : std::optional(rdf::to_term(literal));
}

Term natural_term(const Value& value, const Field& field) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    return Term::literal(*integer);
  }
  const auto* real = std::get_if<double>(&value);
  return real != nullptr ? Term::literal(*real) : Term::literal(text_for(value, field));
}

Term term_for(const Value& value, const Field& field, const Term* model, Reader& reader) {
  // A column without a SQL type keeps numbers and texts apart, as SQLite's do.
  const bool is_number = !std::holds_alternative<std::string>(value);
  const auto try_form = [&](const Term& form) {
    const bool may_take =
        field.affinity != Affinity::none || holds_numbers(value_type_of(form)) == is_number;
    return may_take ? term_like(form, value) : std::nullopt;
  };
  if (model != nullptr) {
    std::string scratch;
    if (to_value(value_of(rdf::view_of(*model), field.affinity, scratch)) == value) {
      return *model;
    }
    if (std::optional<Term> term = try_form(*model)) {
      return std::move(*term);
    }
  }
  for (const TermType& type : field.types) {
    if (std::optional<Term> term = try_form(form_of(type, field, reader))) {
      return std::move(*term);
    }
  }
  return natural_term(value, field);
}

}  // namespace quadrille::sql
