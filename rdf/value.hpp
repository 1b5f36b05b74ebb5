#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/term_view.hpp"
#include "rdf/xsd/moment.hpp"

namespace quadrille::rdf {

/// A term during evaluation, with its parsed value. Immutable, and cheap to copy.
///
/// A value made from a term keeps that term's spelling and datatype. A computed one has no text
/// until `view` asks for its canonical form. A value either borrows its text or shares in owning
/// it, and a result may borrow whatever its operands borrow: call `owned` to keep one for longer.
/// Nothing is allocated but for owned text and for numbers of more than 38 digits.
class Value {
 public:
  /// The empty string.
  Value() = default;

  /// Borrows the term's text, which the caller keeps alive.
  static Value of(const TermView& term);
  static Value owning(Term term);

  static Value iri(std::string iri) { return owning(Term::iri(std::move(iri))); }
  static Value blank_node(std::string label) { return owning(Term::blank_node(std::move(label))); }
  static Value string(std::string text) { return owning(Term::literal(std::move(text))); }
  /// Nothing unless RDF allows the parts in those positions. Throws LimitError for triple terms
  /// that are nested too deep.
  static std::optional<Value> triple(const Value& subject, const Value& predicate,
                                     const Value& object);

  static Value boolean(bool value) { return {ValueType::boolean, value ? 1 : 0, 0}; }
  static Value integer(std::int64_t value) { return {ValueType::integer, value, 0}; }
  /// The xsd:decimal `units` / 10^`scale`, spelled canonically: `2.0`, `1.5`. `scale` is at
  /// most 38.
  static Value decimal(std::int64_t units, unsigned scale) {
    return {ValueType::decimal, units, scale};
  }
  /// The same, spelled with exactly `scale` fraction digits: `2`, `1.50`.
  static Value fixed_decimal(std::int64_t units, unsigned scale) {
    Value value = decimal(units, scale);
    value.spelling_ = Spelling::fixed_scale;
    return value;
  }
  /// An xsd:decimal, or an xsd:integer from a whole number.
  static Value exact(ValueType type, const xsd::Decimal& number) {
    return number.is_compact() ? Value(type, number.units(), number.scale())
                               : long_exact(type, number);
  }
  /// An xsd:decimal, spelled without a point when it is whole: `2`, `1.5`.
  static Value shortest_decimal(const xsd::Decimal& number);
  static Value float32(float value) { return {ValueType::float32, static_cast<double>(value)}; }
  static Value float64(double value) { return {ValueType::float64, value}; }
  /// `type` satisfies is_moment, and the moment has no fields that the type lacks.
  static Value moment(ValueType type, const xsd::Moment& moment);
  /// `type` satisfies is_duration, and the duration has no part that the type lacks.
  static Value duration(ValueType type, const xsd::Duration& duration);

  /// A copy that borrows nothing.
  [[nodiscard]] Value owned() const;
  /// The value of a term whose text is static or lies within this value's, without copying it.
  [[nodiscard]] Value part(const TermView& term) const;

  [[nodiscard]] ValueType type() const { return type_; }
  [[nodiscard]] bool is_literal() const { return type_ >= ValueType::string; }
  /// Whether `text` holds the spelling. It always does for strings, IRIs and blank nodes.
  [[nodiscard]] bool has_text() const { return spelling_ == Spelling::text; }
  /// The IRI, the label or the lexical form, when `has_text`.
  [[nodiscard]] std::string_view text() const { return text_; }
  /// The language tag, or empty.
  [[nodiscard]] std::string_view language() const {
    return type_ == ValueType::language_string ? annotation_ : std::string_view();
  }
  [[nodiscard]] Direction direction() const { return direction_; }
  /// As Term::datatype has it.
  [[nodiscard]] std::string_view datatype() const;

  /// The term. It lasts while this value does and `scratch`, which it may overwrite, is unchanged.
  [[nodiscard]] TermView view(std::string& scratch) const;
  [[nodiscard]] Term to_term() const;

  /// The value, when the term is a canonical xsd:boolean: the same term as `boolean` makes.
  [[nodiscard]] std::optional<bool> as_boolean() const {
    return type_ == ValueType::boolean && is_canonical_ ? std::optional(truth()) : std::nullopt;
  }
  /// The value, when the term is a canonical xsd:integer that fits: the same as `integer` makes.
  [[nodiscard]] std::optional<std::int64_t> as_int64() const {
    if (type_ != ValueType::integer || !is_canonical_ || scale_ != 0 ||
        content_.units != static_cast<std::int64_t>(content_.units)) {
      return std::nullopt;
    }
    return static_cast<std::int64_t>(content_.units);
  }

  /// Of a boolean.
  [[nodiscard]] bool truth() const { return content_.units != 0; }
  /// Of an integer or a decimal.
  [[nodiscard]] xsd::Decimal to_decimal() const {
    return is_long_ ? xsd::Decimal::parse(text_).value_or(xsd::Decimal()) : compact_number();
  }
  /// Of any number, rounded.
  [[nodiscard]] double to_double() const {
    return is_exact(type_) ? to_decimal().to_double() : content_.floating;
  }
  [[nodiscard]] float to_float() const {
    return is_exact(type_) ? to_decimal().to_float() : static_cast<float>(content_.floating);
  }
  /// Each of a value of that kind.
  [[nodiscard]] xsd::Moment to_moment() const;
  [[nodiscard]] xsd::Duration to_duration() const;
  [[nodiscard]] const Triple& triple() const { return *content_.triple; }

 private:
  enum class Spelling : std::uint8_t { text, canonical, fixed_scale };

  union Content {
    xsd::Int128 units;  // Of a boolean, an exact number, or a moment's or a duration's seconds.
    double floating;
    const Triple* triple;
  };

  static constexpr std::int32_t no_timezone = std::numeric_limits<std::int32_t>::min();

  Value(ValueType type, xsd::Int128 units, unsigned scale)
      : content_{.units = units},
        type_(type),
        spelling_(Spelling::canonical),
        scale_(static_cast<std::uint8_t>(scale)),
        is_canonical_(true) {}
  Value(ValueType type, double floating)
      : content_{.floating = floating}, type_(type), spelling_(Spelling::canonical) {}

  static Value long_exact(ValueType type, const xsd::Decimal& number);
  static Value spelled(ValueType type, std::string lexical_form);

  /// Each of these reads `text_`, and tells whether it is a value of the datatype.
  bool parse_literal(const xsd::Datatype& datatype);
  bool parse_exact(const xsd::Datatype& datatype);
  bool parse_moment(const xsd::Datatype& datatype);
  bool parse_duration();

  void keep_number(const xsd::Decimal& number);
  [[nodiscard]] xsd::Decimal compact_number() const { return xsd::Decimal(content_.units, scale_); }
  void append_lexical_form(std::string& out) const;

  Content content_ = {.units = 0};
  std::string_view text_;
  std::string_view annotation_;        // The language tag, or the datatype that came with the text.
  std::shared_ptr<const Term> owner_;  // When set, nothing is borrowed.
  std::int32_t months_or_timezone_ = 0;
  ValueType type_ = ValueType::string;
  Direction direction_ = Direction::none;
  Spelling spelling_ = Spelling::text;
  std::uint8_t scale_ = 0;
  bool is_canonical_ = false;  // Kept for booleans and compact integers only.
  bool is_long_ = false;       // The number does not fit `content_`, and is read from the text.
};

}  // namespace quadrille::rdf
