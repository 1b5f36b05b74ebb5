#pragma once

#include <optional>
#include <string>

#include "dictionary/term_id.hpp"
#include "rdf/term_view.hpp"

// Literals that live in their id. A literal is inline only if the id reproduces its spelling, and
// the ids of one kind are in the order of their values.
namespace quadrille::dictionary {

/// The id of a literal that is inline, and no_id for any other term.
Id inline_id(const rdf::TermView& term);

/// Spells an inline literal into `text`, to which the view refers.
rdf::TermView inline_term(Id id, std::string& text);

inline constexpr Id false_id = make_id(IdKind::boolean, 0);
inline constexpr Id true_id = make_id(IdKind::boolean, 1);

constexpr Id boolean_id(bool value) {
  return value ? true_id : false_id;
}

/// Integers are stored plus this, which makes them unsigned.
inline constexpr std::int64_t integer_bias = std::int64_t{1} << (id_payload_bits - 1);

constexpr bool fits_inline(std::int64_t value) {
  return value >= -integer_bias && value < integer_bias;
}

constexpr Id integer_id(std::int64_t value) {
  return make_id(IdKind::integer, static_cast<std::uint64_t>(value + integer_bias));
}

constexpr std::int64_t integer_of(Id id) {
  return static_cast<std::int64_t>(payload_of(id)) - integer_bias;
}

/// A decimal is its biased value in millionths, above the number of fraction digits spelled.
inline constexpr unsigned decimal_scale = 6;
inline constexpr unsigned decimal_spelling_bits = 3;
inline constexpr std::int64_t decimal_bias = integer_bias >> decimal_spelling_bits;

constexpr std::int64_t millionths_of(Id id) {
  return static_cast<std::int64_t>(payload_of(id) >> decimal_spelling_bits) - decimal_bias;
}

/// A date or date-time is its instant in milliseconds, above seven bits of time zone (0 for none)
/// and two for the number of fraction digits spelled.
inline constexpr unsigned temporal_spelling_bits = 9;

constexpr std::uint64_t instant_of(Id id) {
  return payload_of(id) >> temporal_spelling_bits;
}

constexpr bool has_time_zone(Id id) {
  return (bits_of(id) >> 2U & 0x7FU) != 0;
}

/// The fields of a date or date-time, as spelled.
struct CalendarFields {
  int year = 0;
  int month = 0;
  int day = 0;
  int hour = 0;
  int minute = 0;
  int second = 0;
  int millisecond = 0;
};

CalendarFields calendar_fields_of(Id id);

}  // namespace quadrille::dictionary
