#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace quadrille {

/// The kinds of term in RDF 1.2.
enum class TermKind : std::uint8_t { iri, blank_node, literal, triple };

/// The base direction of a language-tagged string (RDF 1.2).
enum class Direction : std::uint8_t { none, ltr, rtl };

struct Triple;

/// An RDF term: an immutable value that owns its text, safe to share between threads.
///
/// Two terms are equal when they are spelled alike, so `1` and `01` differ. Language tags alone
/// compare without regard to case. The factories do not validate; a store refuses to write a term
/// that is malformed.
class Term {
 public:
  /// The empty string literal.
  Term() = default;

  /// Without angle brackets. A store takes only absolute ones.
  static Term iri(std::string iri);
  /// A label names the same node throughout a store. Labels in files and in SPARQL text are local
  /// to that text, and are replaced on the way in.
  static Term blank_node(std::string label);
  /// A blank node with a random label.
  static Term blank_node();
  /// A triple term, which can be the object of a statement.
  static Term triple(Term subject, Term predicate, Term object);

  /// An xsd:string.
  static Term literal(std::string text);
  static Term literal(const char* text) { return literal(std::string(text)); }
  /// An xsd:boolean.
  static Term literal(bool value);
  /// An xsd:integer.
  template <std::integral Integer>
  static Term literal(Integer value) {
    return typed_literal(std::to_string(value), "http://www.w3.org/2001/XMLSchema#integer");
  }
  /// A character is no number, and a pointer is no truth value.
  static Term literal(char character) = delete;
  static Term literal(wchar_t character) = delete;
  static Term literal(char8_t character) = delete;
  static Term literal(char16_t character) = delete;
  static Term literal(char32_t character) = delete;
  static Term literal(const void* pointer) = delete;
  /// An xsd:double.
  static Term literal(double value);
  /// The lexical form is kept as it is, even if the datatype has no such value.
  static Term typed_literal(std::string lexical_form, std::string datatype);
  /// An rdf:langString, or with a direction an rdf:dirLangString.
  static Term language_literal(std::string text, std::string language,
                               Direction direction = Direction::none);

  [[nodiscard]] TermKind kind() const noexcept { return kind_; }
  [[nodiscard]] bool is_iri() const noexcept { return kind_ == TermKind::iri; }
  [[nodiscard]] bool is_blank_node() const noexcept { return kind_ == TermKind::blank_node; }
  [[nodiscard]] bool is_literal() const noexcept { return kind_ == TermKind::literal; }
  [[nodiscard]] bool is_triple() const noexcept { return kind_ == TermKind::triple; }

  /// The IRI, the blank node's label or the literal's lexical form. Empty for a triple term.
  [[nodiscard]] const std::string& value() const noexcept { return value_; }
  /// A literal's datatype IRI, xsd:string and rdf:langString included. Empty for other terms.
  [[nodiscard]] std::string_view datatype() const noexcept;
  /// A literal's language tag, or empty.
  [[nodiscard]] std::string_view language() const noexcept;
  [[nodiscard]] Direction direction() const noexcept { return direction_; }
  /// The parts of a triple term. Throws RequestError for other terms.
  [[nodiscard]] const Triple& as_triple() const;

  /// The term in N-Triples syntax.
  [[nodiscard]] std::string to_string() const;
  /// Equal terms hash alike. Another version of the library may give other numbers.
  [[nodiscard]] std::size_t hash() const noexcept;

  friend bool operator==(const Term& left, const Term& right) noexcept;

 private:
  TermKind kind_ = TermKind::literal;
  Direction direction_ = Direction::none;
  bool has_language_ = false;
  std::string value_;
  std::string annotation_;  // The language tag, or any datatype but xsd:string.
  std::shared_ptr<const Triple> triple_;
};

/// A statement, apart from any graph.
struct Triple {
  Term subject;
  Term predicate;
  Term object;

  friend bool operator==(const Triple&, const Triple&) = default;
};

/// A statement in a graph.
struct Quad {
  Term subject = {};
  Term predicate = {};
  Term object = {};
  std::optional<Term> graph = std::nullopt;  ///< Nothing for the default graph.

  friend bool operator==(const Quad&, const Quad&) = default;
};

/// Namespace IRIs by prefix name, which has no colon.
using Prefixes = std::map<std::string, std::string, std::less<>>;

/// Writes N-Triples syntax.
std::ostream& operator<<(std::ostream& out, const Term& term);
/// These write a line of N-Triples or N-Quads, without the line end.
std::ostream& operator<<(std::ostream& out, const Triple& triple);
std::ostream& operator<<(std::ostream& out, const Quad& quad);

}  // namespace quadrille

template <>
struct std::hash<quadrille::Term> {
  std::size_t operator()(const quadrille::Term& term) const noexcept { return term.hash(); }
};

template <>
struct std::hash<quadrille::Triple> {
  std::size_t operator()(const quadrille::Triple& triple) const noexcept;
};

template <>
struct std::hash<quadrille::Quad> {
  std::size_t operator()(const quadrille::Quad& quad) const noexcept;
};
