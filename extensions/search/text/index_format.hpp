#pragma once

#include <array>
#include <memory>
#include <vector>

#include "extensions/search/text/words.hpp"
#include "quadrille/term.hpp"
#include "storage/commits/state.hpp"
#include "storage/id.hpp"

// The text index on the disk. See the manual's page on the storage format.
namespace quadrille::search {

/// A word as two ids, in the order of its bytes.
using WordKey = std::array<Id, 2>;

/// A longer word has only its start in its key, and a byte of its hash.
inline constexpr std::size_t max_whole_word_bytes = 15;

WordKey key_of(std::string_view word);
/// The least key of the words that start so, and a key beyond them all.
std::pair<WordKey, WordKey> keys_starting_with(std::string_view prefix);

/// A row for each different word of a literal, in order: its key, the literal and how often.
std::vector<std::array<Id, 4>> postings_of(Id literal, const Words& words);

/// Among the literals, the row that has the number of all their words.
inline constexpr Id total_words_key{1};

/// The record of a store that has a text index.
struct IndexSettings final : storage::Block {
  std::string word_rules;
  /// With none, all are indexed.
  std::vector<Term> properties;

  explicit IndexSettings(const std::string& bytes);
  /// With the word rules of this program.
  static std::string encode(const std::vector<Term>& properties);
  /// Null if there is no index.
  static std::shared_ptr<const IndexSettings> of(const storage::State& state);

  [[nodiscard]] std::size_t memory() const override;
};

}  // namespace quadrille::search
