#include "extensions/search/text/index_format.hpp"

#include <algorithm>

namespace quadrille::search {
namespace {

WordKey padded_key(std::string_view start, std::uint8_t padding, std::uint8_t last) {
  std::array<std::uint64_t, 2> halves{};
  for (std::size_t index = 0; index <= max_whole_word_bytes; ++index) {
    const std::uint8_t byte = index == max_whole_word_bytes ? last
                              : index < start.size() ? static_cast<std::uint8_t>(start[index])
                                                     : padding;
    halves[index / 8] = halves[index / 8] << 8U | byte;
  }
  return {Id{halves[0]}, Id{halves[1]}};
}

}  // namespace

WordKey key_of(std::string_view word) {
  unsigned hash = 0;
  for (const unsigned char byte : word.substr(std::min(word.size(), max_whole_word_bytes))) {
    hash = (hash * 31 + byte) % 251 + 1;
  }
  return padded_key(word, 0, static_cast<std::uint8_t>(hash));
}

std::pair<WordKey, WordKey> keys_starting_with(std::string_view prefix) {
  return {padded_key(prefix, 0, 0), padded_key(prefix, 0xFF, 0xFF)};
}

std::vector<std::array<Id, 4>> postings_of(Id literal, const Words& words) {
  std::vector<WordKey> keys(words.size());
  std::ranges::transform(words, keys.begin(), key_of);
  std::ranges::sort(keys);
  std::vector<std::array<Id, 4>> postings;
  for (auto key = keys.begin(); key != keys.end();) {
    const auto end =
        std::find_if(key, keys.end(), [&](const WordKey& each) { return each != *key; });
    postings.push_back({(*key)[0], (*key)[1], literal, Id{static_cast<std::uint64_t>(end - key)}});
    key = end;
  }
  return postings;
}

IndexSettings::IndexSettings(const std::string& bytes) {
  storage::ByteReader reader(bytes);
  word_rules = reader.text();
  while (!reader.rest().empty()) {
    properties.push_back(Term::iri(std::string(reader.text())));
  }
}

std::string IndexSettings::encode(const std::vector<Term>& properties) {
  std::string bytes;
  storage::append_text(bytes, word_rules_version());
  for (const Term& property : properties) {
    storage::append_text(bytes, property.value());
  }
  return bytes;
}

std::shared_ptr<const IndexSettings> IndexSettings::of(const storage::State& state) {
  return state.read<IndexSettings>(storage::RecordNumber::text_index);
}

std::size_t IndexSettings::memory() const {
  constexpr std::size_t bytes_per_property = 200;
  return sizeof(*this) + properties.size() * bytes_per_property;
}

}  // namespace quadrille::search
