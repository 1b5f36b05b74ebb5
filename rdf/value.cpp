#include "rdf/value.hpp"

#include <fmt/core.h>

#include "quadrille/error.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"
#include "rdf/xsd/floating_point.hpp"

namespace quadrille::rdf {
namespace {

std::size_t nesting_depth(const Triple& triple) {
  std::size_t depth = 1;
  for (const Term* object = &triple.object; object->is_triple();
       object = &object->as_triple().object) {
    ++depth;
  }
  return depth;
}

}  // namespace

Value Value::owning(Term term) {
  auto owner = std::make_shared<const Term>(std::move(term));
  Value value = of(view_of(*owner));
  value.owner_ = std::move(owner);
  return value;
}

std::optional<Value> Value::triple(const Value& subject, const Value& predicate,
                                   const Value& object) {
  if ((subject.type_ != ValueType::iri && subject.type_ != ValueType::blank_node) ||
      predicate.type_ != ValueType::iri) {
    return std::nullopt;
  }
  if (object.type_ == ValueType::triple &&
      nesting_depth(object.triple()) >= max_triple_term_depth) {
    throw LimitError(
        fmt::format("triple terms cannot be nested more than {} deep", max_triple_term_depth));
  }
  return owning(Term::triple(subject.to_term(), predicate.to_term(), object.to_term()));
}

Value Value::spelled(ValueType type, std::string lexical_form) {
  return owning(Term::typed_literal(std::move(lexical_form), std::string(xsd::datatype_iri(type))));
}

Value Value::long_exact(ValueType type, const xsd::Decimal& number) {
  std::string lexical_form;
  number.append_to(lexical_form, type == ValueType::decimal ? 1 : 0);
  return spelled(type, std::move(lexical_form));
}

Value Value::shortest_decimal(const xsd::Decimal& number) {
  if (const auto whole = number.floor_to_int64(); whole && xsd::Decimal(*whole) == number) {
    return fixed_decimal(*whole, 0);
  }
  return number == number.truncated() ? spelled(ValueType::decimal, number.to_string())
                                      : exact(ValueType::decimal, number);
}

Value Value::moment(ValueType type, const xsd::Moment& moment) {
  if (!moment.local_seconds.is_compact()) {
    std::string lexical_form;
    moment.append_canonical(lexical_form, type);
    return spelled(type, std::move(lexical_form));
  }
  Value value(type, moment.local_seconds.units(), moment.local_seconds.scale());
  value.months_or_timezone_ = moment.timezone ? *moment.timezone : no_timezone;
  return value;
}

Value Value::duration(ValueType type, const xsd::Duration& duration) {
  if (!duration.seconds.is_compact()) {
    std::string lexical_form;
    duration.append_canonical(lexical_form, type);
    return spelled(type, std::move(lexical_form));
  }
  Value value(type, duration.seconds.units(), duration.seconds.scale());
  value.months_or_timezone_ = duration.months;
  return value;
}

Value Value::owned() const {
  return owner_ != nullptr || !has_text() ? *this : owning(to_term());
}

Value Value::part(const TermView& term) const {
  Value value = of(term);
  value.owner_ = owner_;
  return value;
}

std::string_view Value::datatype() const {
  if (type_ == ValueType::language_string) {
    return direction_ == Direction::none ? vocabulary::rdf_lang_string
                                         : vocabulary::rdf_dir_lang_string;
  }
  return annotation_.empty() ? xsd::datatype_iri(type_) : annotation_;
}

TermView Value::view(std::string& scratch) const {
  switch (type_) {
    case ValueType::blank_node:
      return TermView::blank_node(text_);
    case ValueType::iri:
      return TermView::iri(text_);
    case ValueType::triple:
      return {.kind = TermKind::triple, .triple = content_.triple};
    case ValueType::language_string:
      return {.direction = direction_, .value = text_, .language = annotation_};
    default:
      break;
  }
  if (has_text()) {
    return {.value = text_, .datatype = annotation_};
  }
  scratch.clear();
  append_lexical_form(scratch);
  return {.value = scratch, .datatype = datatype()};
}

Term Value::to_term() const {
  std::string scratch;
  return rdf::to_term(view(scratch));
}

xsd::Moment Value::to_moment() const {
  if (is_long_) {
    return xsd::Moment::parse(type_, text_).value_or(xsd::Moment());
  }
  if (months_or_timezone_ == no_timezone) {
    return {compact_number(), std::nullopt};
  }
  return {compact_number(), static_cast<std::int16_t>(months_or_timezone_)};
}

xsd::Duration Value::to_duration() const {
  return is_long_ ? xsd::Duration::parse(type_, text_).value_or(xsd::Duration())
                  : xsd::Duration{months_or_timezone_, compact_number()};
}

void Value::append_lexical_form(std::string& out) const {
  if (type_ == ValueType::boolean) {
    out += truth() ? "true" : "false";
  } else if (spelling_ == Spelling::fixed_scale) {
    compact_number().append_to(out, scale_);
  } else if (is_exact(type_)) {
    // A decimal keeps its point, as in XSD 1.0, so that Turtle and SPARQL can write it bare.
    compact_number().append_to(out, type_ == ValueType::decimal ? 1 : 0);
  } else if (type_ == ValueType::float32) {
    xsd::append_canonical(out, to_float());
  } else if (type_ == ValueType::float64) {
    xsd::append_canonical(out, to_double());
  } else if (is_moment(type_)) {
    to_moment().append_canonical(out, type_);
  } else {
    to_duration().append_canonical(out, type_);
  }
}

}  // namespace quadrille::rdf
