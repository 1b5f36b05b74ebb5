// From a term to its value.

#include "rdf/value.hpp"
#include "rdf/xsd/floating_point.hpp"

namespace quadrille::rdf {
namespace {

/// For a valid lexical form of xsd:integer.
bool is_canonical_integer(std::string_view text) {
  return text == "0" || !(text.starts_with('+') || text.starts_with('0') || text.starts_with("-0"));
}

}  // namespace

Value Value::of(const TermView& term) {
  Value value;
  value.text_ = term.value;
  if (term.kind == TermKind::iri) {
    value.type_ = ValueType::iri;
  } else if (term.kind == TermKind::blank_node) {
    value.type_ = ValueType::blank_node;
  } else if (term.kind == TermKind::triple) {
    value.type_ = ValueType::triple;
    value.content_.triple = term.triple;
  } else if (!term.language.empty()) {
    value.type_ = ValueType::language_string;
    value.annotation_ = term.language;
    value.direction_ = term.direction;
  } else if (!term.datatype.empty()) {
    value.annotation_ = term.datatype;
    const xsd::Datatype* datatype = xsd::find_datatype(term.datatype);
    value.type_ = datatype == nullptr ? ValueType::unknown : datatype->type;
    if (datatype != nullptr && !value.parse_literal(*datatype)) {
      value.type_ = ValueType::ill_typed;
    }
  }
  return value;
}

bool Value::parse_literal(const xsd::Datatype& datatype) {
  switch (type_) {
    case ValueType::string:
      annotation_ = {};
      return true;
    case ValueType::boolean:
      content_.units = text_ == "true" || text_ == "1" ? 1 : 0;
      is_canonical_ = text_.size() > 1;
      return truth() || text_ == "false" || text_ == "0";
    case ValueType::integer:
    case ValueType::decimal:
      return parse_exact(datatype);
    case ValueType::float32: {
      const auto number = xsd::parse_float(text_);
      content_.floating = number.value_or(0);
      return number.has_value();
    }
    case ValueType::float64: {
      const auto number = xsd::parse_double(text_);
      content_.floating = number.value_or(0);
      return number.has_value();
    }
    default:
      return is_moment(type_) ? parse_moment(datatype) : parse_duration();
  }
}

bool Value::parse_exact(const xsd::Datatype& datatype) {
  const auto number = xsd::Decimal::parse(text_);
  if (!number || (type_ == ValueType::integer && text_.find('.') != std::string_view::npos)) {
    return false;
  }
  keep_number(*number);
  is_canonical_ = !is_long_ && !datatype.is_derived && is_canonical_integer(text_);
  return (!datatype.minimum || *number >= xsd::Decimal(*datatype.minimum)) &&
         (!datatype.maximum || *number <= xsd::Decimal(*datatype.maximum));
}

bool Value::parse_moment(const xsd::Datatype& datatype) {
  const auto moment = xsd::Moment::parse(type_, text_);
  if (!moment || (datatype.needs_timezone && !moment->timezone)) {
    return false;
  }
  keep_number(moment->local_seconds);
  months_or_timezone_ = moment->timezone ? *moment->timezone : no_timezone;
  return true;
}

bool Value::parse_duration() {
  const auto duration = xsd::Duration::parse(type_, text_);
  if (!duration) {
    return false;
  }
  keep_number(duration->seconds);
  months_or_timezone_ = duration->months;
  return true;
}

void Value::keep_number(const xsd::Decimal& number) {
  is_long_ = !number.is_compact();
  content_.units = number.units();
  scale_ = static_cast<std::uint8_t>(number.scale());
}

}  // namespace quadrille::rdf
