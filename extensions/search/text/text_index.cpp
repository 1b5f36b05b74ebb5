#include "extensions/search/text/text_index.hpp"

#include <algorithm>

#include "engine/state/deriver.hpp"

namespace quadrille::search {

/// Literals in order, among which are all that match.
struct TextIndex::Candidates {
  std::vector<Id> ids;
  bool are_exact = true;

  void intersect(const Candidates& other) {
    std::vector<Id> common;
    std::ranges::set_intersection(ids, other.ids, std::back_inserter(common));
    *this = {std::move(common), are_exact && other.are_exact};
  }

  void unite(const Candidates& other) {
    std::vector<Id> all;
    std::ranges::set_union(ids, other.ids, std::back_inserter(all));
    *this = {std::move(all), are_exact && other.are_exact};
  }
};

TextIndex::TextIndex(const storage::State& state)
    : state_(state),
      settings_(IndexSettings::of(state)),
      words_(state, engine::words_shape),
      literals_(state, engine::worded_literals_shape) {}

bool TextIndex::covers(const Term* property) const {
  return settings_ != nullptr && settings_->word_rules == word_rules_version() &&
         (settings_->properties.empty() ||
          (property != nullptr && std::ranges::count(settings_->properties, *property) > 0));
}

std::uint64_t TextIndex::literals() const {
  return std::max<std::uint64_t>(literals_.rows(), 1) - 1;
}

std::uint64_t TextIndex::words() {
  const RowRange total = literals_.find({total_words_key});
  return total.empty() ? 0 : bits_of(literals_.at(total.begin, 1));
}

RowRange TextIndex::postings(std::string_view word, bool is_prefix) {
  if (!is_prefix) {
    return words_.find(key_of(word));
  }
  const auto [least, beyond] = keys_starting_with(word);
  return {words_.find(least).begin, words_.find(beyond).begin};
}

std::vector<Id> TextIndex::literals_in(RowRange postings, bool is_prefix) {
  std::vector<Id> ids(postings.size());
  if (!ids.empty()) {
    words_.read(postings.begin, 2, ids);
  }
  if (is_prefix) {
    std::ranges::sort(ids);
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  }
  return ids;
}

std::uint64_t TextIndex::literals_with(std::string_view word, bool is_prefix) {
  const RowRange rows = postings(word, is_prefix);
  return is_prefix ? literals_in(rows, true).size() : rows.size();
}

std::optional<TextIndex::Candidates> TextIndex::common_candidates(
    const TextQuery& query, const std::function<void()>& poll) {
  std::optional<Candidates> common;
  Candidates excluded;
  bool are_exact = true;
  for (const TextQuery& operand : query.operands) {
    const bool is_negated = operand.kind == TextQuery::Kind::negation;
    std::optional<Candidates> found =
        candidates(is_negated ? operand.operands.front() : operand, poll);
    if (!found || (is_negated && !found->are_exact)) {
      are_exact = false;
    } else if (is_negated) {
      excluded.unite(*found);
    } else if (common) {
      common->intersect(*found);
    } else {
      common = std::move(found);
    }
  }
  if (common) {
    std::erase_if(common->ids, [&](Id id) { return std::ranges::binary_search(excluded.ids, id); });
    common->are_exact = common->are_exact && are_exact;
  }
  return common;
}

std::optional<TextIndex::Candidates> TextIndex::candidates(const TextQuery& query,
                                                           const std::function<void()>& poll) {
  poll();
  if (query.kind == TextQuery::Kind::negation) {
    return std::nullopt;
  }
  if (query.kind == TextQuery::Kind::all) {
    return common_candidates(query, poll);
  }
  Candidates all;
  for (const TextQuery& operand : query.operands) {
    const std::optional<Candidates> found = candidates(operand, poll);
    if (!found) {
      return std::nullopt;
    }
    all.unite(*found);
  }
  // The index has no positions, so a phrase is looked for in the texts that have all its words.
  for (const std::string& word : query.words) {
    const bool is_prefix = query.is_prefix && &word == &query.words.back();
    Candidates found{literals_in(postings(word, is_prefix), is_prefix),
                     query.words.size() == 1 && word.size() <= max_whole_word_bytes};
    if (&word == query.words.data()) {
      all = std::move(found);
    } else {
      all.intersect(found);
    }
  }
  return all;
}

std::optional<std::vector<Id>> TextIndex::search(const TextQuery& query,
                                                 const std::function<void()>& poll) {
  std::optional<Candidates> found = candidates(query, poll);
  if (found && !found->are_exact) {
    dictionary::TermReader terms(state_);
    std::erase_if(found->ids, [&](Id literal) {
      poll();
      return !query.matches(words_of(terms.text(literal)));
    });
  }
  return found ? std::optional(std::move(found->ids)) : std::nullopt;
}

}  // namespace quadrille::search
