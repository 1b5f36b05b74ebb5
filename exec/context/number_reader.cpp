#include "exec/context/number_reader.hpp"

#include "dictionary/inline_value.hpp"
#include "rdf/value.hpp"
#include "rdf/xsd/floating_point.hpp"

namespace quadrille::exec {

std::optional<Number> parse_real(std::string_view text, Id type) {
  if (type == float_id) {
    const std::optional<float> real = rdf::xsd::parse_float(text);
    return real ? std::optional(Number{type, *real}) : std::nullopt;
  }
  const std::optional<double> real = rdf::xsd::parse_double(text);
  return real ? std::optional(Number{type, *real}) : std::nullopt;
}

Number NumberReader::read(Id literal) {
  if (!dictionary::LocalTerms::is_in_series(literal)) {
    return parse(literal);
  }
  const std::uint64_t ordinal = dictionary::ordinal_of(literal);
  if (ordinal >= computed_.size()) {
    computed_.resize(ordinal + 1);
  }
  if (computed_[ordinal].id == no_id) {
    computed_[ordinal] = parse(literal);
  }
  return computed_[ordinal];
}

const rdf::xsd::Datatype* NumberReader::datatype_of(Id literal) {
  if (dictionary::stream_of(literal) != last_stream_ || dictionary::is_provisional(literal)) {
    last_datatype_ = rdf::xsd::find_datatype(terms_->view_without_text(literal).datatype);
    last_stream_ = dictionary::stream_of(literal);
  }
  return last_datatype_;
}

Number NumberReader::parse(Id literal) {
  using rdf::ValueType;
  const rdf::xsd::Datatype* datatype = datatype_of(literal);
  const ValueType type = datatype != nullptr ? datatype->type : ValueType::unknown;
  if (type == ValueType::float32 || type == ValueType::float64) {
    return parse_real(terms_->text(literal), type == ValueType::float32 ? float_id : double_id)
        .value_or(Number{literal});
  }
  if (type != ValueType::integer) {
    return {literal};
  }
  const auto value = rdf::Value::of({.value = terms_->text(literal), .datatype = datatype->iri});
  const std::optional<std::int64_t> integer =
      value.type() == type ? rdf::Value::exact(type, value.to_decimal()).as_int64() : std::nullopt;
  return {integer && dictionary::fits_inline(*integer) ? dictionary::integer_id(*integer)
                                                       : literal};
}

}  // namespace quadrille::exec
