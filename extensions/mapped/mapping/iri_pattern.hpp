#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "quadrille/term.hpp"

namespace quadrille::mapped {

/// An r3m:uriPattern, such as `http://example.org/book/%%id%%`: a one-to-one relation between the
/// values of some columns and IRIs.
///
/// A value is percent-encoded, as is any character in it that the text after it starts with. A
/// pattern that is one slot and nothing else takes the value as a whole IRI, or as `_:label`.
class IriPattern {
 public:
  /// The pattern of whole IRIs.
  IriPattern() = default;
  /// Sets `columns` to the names in its slots. Throws RequestError, with the cause alone, unless
  /// an IRI can be taken apart again.
  IriPattern(std::string_view text, std::vector<std::string>& columns);

  /// Says which slots hold integers. Throws as the constructor does.
  void set_integers(std::vector<bool> is_integer);

  [[nodiscard]] bool is_whole() const { return texts_.front().empty(); }
  /// The texts before each slot, and after the last.
  [[nodiscard]] const std::vector<std::string>& texts() const { return texts_; }
  /// Whether no value needs encoding, so that SQL can put an IRI together.
  [[nodiscard]] bool is_plain() const;

  [[nodiscard]] Term term_of(std::span<std::string> values) const;
  /// Nothing if no values give the term.
  [[nodiscard]] std::optional<std::vector<std::string>> values_of(const Term& term) const;
  /// False only if no IRI fits both.
  [[nodiscard]] bool may_overlap(const IriPattern& other) const;

 private:
  void append_value(std::string& iri, std::size_t slot, std::string_view value) const;

  std::vector<std::string> texts_{"", ""};
  std::vector<bool> is_integer_{false};
};

/// An IRI as it is, and a blank node as `_:label`.
std::string whole_text_of(const Term& resource);

}  // namespace quadrille::mapped
