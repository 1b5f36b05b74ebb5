#pragma once

#include <array>
#include <string>
#include <string_view>

#include "dictionary/inline_value.hpp"
#include "rdf/term_view.hpp"

namespace quadrille::dictionary {

/// The subject, predicate and object of a triple term.
using TripleIds = std::array<Id, 3>;

/// A term as the dictionary stores it. The text belongs to someone else.
struct Entry {
  IdKind kind = IdKind::string;
  Direction direction = Direction::none;
  /// For a triple term, the bytes of its TripleIds.
  std::string_view text;
  /// The datatype or the language tag.
  std::string_view annotation;

  /// For a term that is neither inline nor a triple term.
  static Entry of(const rdf::TermView& term);
  static Entry of(const TripleIds& parts);

  friend bool operator==(const Entry& left, const Entry& right);
};

/// The kind that a term has unless it is inline.
IdKind dictionary_kind(const rdf::TermView& term);

/// A 128-bit hash of an entry, the same for equal terms.
struct Fingerprint {
  std::uint64_t high = 0;
  std::uint64_t low = 0;

  static Fingerprint of(const Entry& entry, std::uint64_t seed);

  /// The part that the term index keeps. It only narrows a search, and the text then decides.
  [[nodiscard]] Id index_key() const { return Id{high >> 24U}; }

  friend auto operator<=>(const Fingerprint&, const Fingerprint&) = default;
};

/// The id of any term, or no_id, where `find_entry(entry)` gives that of an entry.
template <typename FindEntry>
Id find_term(const rdf::TermView& term, const FindEntry& find_entry) {
  if (term.kind == TermKind::triple) {
    const TripleIds parts{find_term(rdf::view_of(term.triple->subject), find_entry),
                          find_term(rdf::view_of(term.triple->predicate), find_entry),
                          find_term(rdf::view_of(term.triple->object), find_entry)};
    return find_entry(Entry::of(parts));
  }
  const Id id = inline_id(term);
  return id != no_id ? id : find_entry(Entry::of(term));
}

}  // namespace quadrille::dictionary
