#include "exec/functions/builtins.hpp"
#include "exec/functions/random_source.hpp"
#include "exec/functions/text.hpp"
#include "rdf/direction.hpp"
#include "rdf/iri.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::exec::builtins {
namespace {

std::optional<Direction> named_direction(const Value& name) {
  const Direction direction =
      rdf::direction_named(name.type() == ValueType::string ? name.text() : "");
  return direction != Direction::none ? std::optional(direction) : std::nullopt;
}

}  // namespace

Result str(const Value& term) {
  if (!term.is_literal() && term.type() != ValueType::iri) {
    return std::nullopt;
  }
  if (term.has_text()) {
    return term.part({.value = term.text()});
  }
  std::string scratch;
  return Value::string(std::string(term.view(scratch).value));
}

Result lang(const Value& literal) {
  return literal.is_literal() ? Result(literal.part({.value = literal.language()})) : std::nullopt;
}

Result langdir(const Value& literal) {
  return literal.is_literal() ? Result(Value::of({.value = rdf::name_of(literal.direction())}))
                              : std::nullopt;
}

Result datatype(const Value& literal) {
  return literal.is_literal() ? Result(literal.part(rdf::TermView::iri(literal.datatype())))
                              : std::nullopt;
}

Result iri(Arguments arguments) {
  const Value& reference = arguments[0];
  if (reference.type() == ValueType::iri) {
    return reference;
  }
  const std::string_view text = reference.text();
  if (reference.type() != ValueType::string || rdf::find_forbidden_in_iri(text) < text.size()) {
    return std::nullopt;
  }
  if (rdf::is_absolute_iri(text)) {
    return reference.part(rdf::TermView::iri(text));
  }
  if (arguments.size() < 2 || !rdf::is_absolute_iri(arguments[1].text())) {
    return std::nullopt;
  }
  std::string resolved = rdf::resolve_iri(arguments[1].text(), text);
  check_string_size(resolved.size());
  return Value::iri(std::move(resolved));
}

Result strdt(const Value& lexical_form, const Value& datatype_iri) {
  if (lexical_form.type() != ValueType::string || datatype_iri.type() != ValueType::iri ||
      datatype_iri.text() == vocabulary::rdf_lang_string ||
      datatype_iri.text() == vocabulary::rdf_dir_lang_string) {
    return std::nullopt;
  }
  return Value::owning(
      Term::typed_literal(std::string(lexical_form.text()), std::string(datatype_iri.text())));
}

Result strlang(Arguments arguments) {
  const Value& text = arguments[0];
  const Value& tag = arguments[1];
  const auto direction = arguments.size() > 2 ? named_direction(arguments[2]) : Direction::none;
  if (text.type() != ValueType::string || tag.type() != ValueType::string ||
      !rdf::is_language_tag(tag.text()) || !direction) {
    return std::nullopt;
  }
  return Value::owning(
      Term::language_literal(std::string(text.text()), std::string(tag.text()), *direction));
}

Result uuid(FunctionContext& context) {
  return Value::iri("urn:uuid:" + context.random().uuid());
}

Result struuid(FunctionContext& context) {
  return Value::string(context.random().uuid());
}

Result triple_part(const Value& triple, const Term Triple::*part) {
  if (triple.type() != ValueType::triple) {
    return std::nullopt;
  }
  return triple.part(rdf::view_of(triple.triple().*part));
}

}  // namespace quadrille::exec::builtins
