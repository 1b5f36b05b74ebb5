#include "dictionary/inline_value.hpp"

#include <charconv>

#include "dictionary/inline_temporal.hpp"
#include "rdf/ascii.hpp"
#include "rdf/vocabulary.hpp"
#include "storage/bytes.hpp"

namespace quadrille::dictionary {
namespace {

constexpr std::int64_t one_million = 1'000'000;

/// The value of up to eighteen digits.
std::optional<std::int64_t> parse_digits(std::string_view digits) {
  if (digits.empty() || digits.size() > 18) {
    return std::nullopt;
  }
  std::int64_t value = 0;
  for (const char digit : digits) {
    if (!rdf::is_digit(digit)) {
      return std::nullopt;
    }
    value = value * 10 + (digit - '0');
  }
  return value;
}

std::optional<std::int64_t> parse_without_leading_zero(std::string_view digits) {
  return digits.size() > 1 && digits.front() == '0' ? std::nullopt : parse_digits(digits);
}

Id inline_integer(std::string_view text) {
  const bool negative = text.starts_with('-');
  const std::optional<std::int64_t> magnitude =
      parse_without_leading_zero(text.substr(negative ? 1 : 0));
  if (!magnitude || (negative && *magnitude == 0)) {
    return no_id;
  }
  const std::int64_t value = negative ? -*magnitude : *magnitude;
  return fits_inline(value) ? integer_id(value) : no_id;
}

Id inline_decimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  const std::size_t point = std::min(text.find('.'), text.size());
  const std::size_t places = point == text.size() ? 0 : text.size() - point - 1;
  const std::optional<std::int64_t> whole = parse_without_leading_zero(text.substr(0, point));
  std::optional<std::int64_t> fraction =
      point == text.size() ? 0 : parse_digits(text.substr(point + 1));
  if (!whole || !fraction || places > decimal_scale || *whole >= decimal_bias / one_million) {
    return no_id;
  }
  for (std::size_t place = places; place < decimal_scale; ++place) {
    *fraction *= 10;
  }
  const std::int64_t magnitude = *whole * one_million + *fraction;
  if (negative && magnitude == 0) {
    return no_id;
  }
  const auto biased = static_cast<std::uint64_t>(decimal_bias + (negative ? -1 : 1) * magnitude);
  return make_id(IdKind::decimal, biased << decimal_spelling_bits | places);
}

void append_integer(std::string& text, std::int64_t value) {
  std::array<char, 24> digits{};
  text.append(digits.begin(), std::to_chars(digits.begin(), digits.end(), value).ptr);
}

void append_decimal(std::string& text, Id id) {
  const std::int64_t millionths = millionths_of(id);
  if (millionths < 0) {
    text += '-';
  }
  append_integer(text, std::abs(millionths) / one_million);
  if (const std::size_t places = bits_of(id) % (1U << decimal_spelling_bits); places > 0) {
    // A leading 1 keeps the fraction's zeros, and then gives way to the point.
    const std::size_t point = text.size();
    append_integer(text, one_million + std::abs(millionths) % one_million);
    text[point] = '.';
    text.resize(point + 1 + places);
  }
}

}  // namespace

Id inline_id(const rdf::TermView& term) {
  if (term.datatype.empty()) {
    return no_id;
  }
  if (term.datatype == vocabulary::xsd_integer) {
    return inline_integer(term.value);
  }
  if (term.datatype == vocabulary::xsd_date) {
    return temporal_id(IdKind::date, term.value);
  }
  if (term.datatype == vocabulary::xsd_date_time) {
    return temporal_id(IdKind::date_time, term.value);
  }
  if (term.datatype == vocabulary::xsd_decimal) {
    return inline_decimal(term.value);
  }
  if (term.datatype == vocabulary::xsd_boolean && (term.value == "true" || term.value == "false")) {
    return boolean_id(term.value == "true");
  }
  return no_id;
}

rdf::TermView inline_term(Id id, std::string& text) {
  text.clear();
  switch (kind_of(id)) {
    case IdKind::boolean:
      return {.value = id == true_id ? "true" : "false", .datatype = vocabulary::xsd_boolean};
    case IdKind::integer:
      append_integer(text, integer_of(id));
      return {.value = text, .datatype = vocabulary::xsd_integer};
    case IdKind::decimal:
      append_decimal(text, id);
      return {.value = text, .datatype = vocabulary::xsd_decimal};
    case IdKind::date:
      append_temporal(text, id);
      return {.value = text, .datatype = vocabulary::xsd_date};
    case IdKind::date_time:
      append_temporal(text, id);
      return {.value = text, .datatype = vocabulary::xsd_date_time};
    default:
      storage::throw_corruption("an id is of no known kind");
  }
}

}  // namespace quadrille::dictionary
