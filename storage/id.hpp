#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <span>
#include <utility>

namespace quadrille {

/// What a sorted table is made of. Most are terms, and the dictionary gives those their meaning.
enum class Id : std::uint64_t {};

/// An empty cell, an unbound variable, or a position of a pattern that matches anything.
inline constexpr Id no_id{0};
/// The graph of statements that name none. It sorts before every named graph.
inline constexpr Id default_graph_id{1};
/// A cell whose property has several values, which are in the triple table.
inline constexpr Id several_id{2};

// Only queries have these, and they are never stored.

/// As a graph, the merge of the graphs that a dataset makes its default one.
inline constexpr Id merged_graph_id{3};
/// An expression's result that has no id yet, and must be worked out from values.
inline constexpr Id deferred_id{4};
/// A computed xsd:float or xsd:double, until a term has to be made of it.
inline constexpr Id float_id{5};
inline constexpr Id double_id{6};

/// Ids that agree above this many low bits are numbered consecutively, so they pack together.
inline constexpr unsigned id_ordinal_bits = 36;
/// Ids that agree above this many low bits are of one kind.
inline constexpr unsigned id_payload_bits = 60;

constexpr std::uint64_t bits_of(Id id) {
  return static_cast<std::uint64_t>(id);
}

/// Spreads an id over all 64 bits. Chain it through `seed` to hash a row.
constexpr std::uint64_t hash_of(Id id, std::uint64_t seed = 0) {
  const __uint128_t product = static_cast<__uint128_t>(bits_of(id) ^ seed) * 0x9E3779B97F4A7C15U;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
}

using IdSpan = std::span<const Id>;

/// Orders a row against a key, which may be only the first few columns.
inline std::strong_ordering compare_to_key(const Id* row, IdSpan key) {
  for (std::size_t column = 0; column < key.size(); ++column) {
    if (row[column] != key[column]) {
      return row[column] <=> key[column];
    }
  }
  return std::strong_ordering::equal;
}

/// Consecutive rows, by their positions.
struct RowRange {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  [[nodiscard]] std::uint64_t size() const { return end - begin; }
  [[nodiscard]] bool empty() const { return begin == end; }
};

/// The least and greatest of some ids, no_id aside. `low > high` when there are none.
struct IdRange {
  Id low{~std::uint64_t{0}};
  Id high{0};

  void include(IdRange other) {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }
};

}  // namespace quadrille
