#pragma once

#include <cstdint>
#include <string>

#include "storage/commits/draft.hpp"

// What the dictionary keeps in a store.
namespace quadrille::dictionary {

/// (hash, id) for every term in the dictionary is in one of these two. Hashes fall anywhere, so
/// each new term would change a page of the large index; a few pages of recent terms take them
/// until they are worth moving together.
inline constexpr storage::TableShape term_index_shape{storage::TableNumber::term_index, 2, 2};
inline constexpr storage::TableShape recent_terms_shape{storage::TableNumber::recent_terms, 2, 2};

inline std::uint64_t count_terms(const storage::Root& root) {
  return root.table(term_index_shape.number).rows + root.table(recent_terms_shape.number).rows;
}

/// (last id | first id, page number) for every text page.
inline constexpr storage::TableShape text_pages_shape{storage::TableNumber::text_pages, 3, 1};

/// (stream | annotation) for streams of literals that have one: the id of their datatype's IRI, or
/// of a string such as `en` or `ar--rtl`.
inline constexpr storage::TableShape streams_shape{storage::TableNumber::streams, 2, 1};

/// (kind and role, annotation, cause | stream): where a new term goes. See Origin.
inline constexpr storage::TableShape stream_index_shape{storage::TableNumber::stream_index, 4, 3};

/// Triple terms by their parts. Table `first` holds subject, predicate and object, rotated to start
/// with part `first`, and then the term's id.
constexpr storage::TableShape triple_terms_shape(std::size_t first) {
  const auto base = static_cast<std::size_t>(storage::TableNumber::triple_terms_spo);
  return {static_cast<storage::TableNumber>(base + first), 4, 3};
}

/// The dictionary's record.
struct Header {
  /// Of the hash. It is random, so that no input can be made to collide.
  std::uint64_t seed = 0;
  std::uint64_t streams = 0;

  /// All zero before the first term.
  static Header of(const storage::State& state);
  static Header decode(std::string_view bytes);
  [[nodiscard]] std::string encode() const;
};

/// Removes the text of all terms. The tables above are left for the caller to drop.
void drop_terms(storage::Draft& draft);

}  // namespace quadrille::dictionary
