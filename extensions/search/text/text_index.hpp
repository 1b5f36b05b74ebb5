#pragma once

#include "dictionary/term_reader.hpp"
#include "extensions/search/text/index_format.hpp"
#include "extensions/search/text/text_query.hpp"

namespace quadrille::search {

/// Reads the text index of a state, which must outlive it. For one thread.
class TextIndex {
 public:
  explicit TextIndex(const storage::State& state);

  /// Whether it has every string that is an asserted object of the property, or of any. One that
  /// was made by other rules for words has none until the next commit.
  [[nodiscard]] bool covers(const Term* property) const;

  /// Its literals that match, in order. Nothing if the query can match by what is absent alone.
  std::optional<std::vector<Id>> search(const TextQuery& query, const std::function<void()>& poll);

  [[nodiscard]] std::uint64_t literals() const;
  std::uint64_t words();
  /// How many literals have a word, or one that starts so.
  std::uint64_t literals_with(std::string_view word, bool is_prefix);

 private:
  struct Candidates;

  RowRange postings(std::string_view word, bool is_prefix);
  std::vector<Id> literals_in(RowRange postings, bool is_prefix);
  std::optional<Candidates> candidates(const TextQuery& query, const std::function<void()>& poll);
  std::optional<Candidates> common_candidates(const TextQuery& query,
                                              const std::function<void()>& poll);

  const storage::State& state_;
  std::shared_ptr<const IndexSettings> settings_;
  storage::Cursor words_;
  storage::Cursor literals_;
};

}  // namespace quadrille::search
