#include "exec/sorting/value_ranks.hpp"

#include <bit>
#include <cmath>

#include "exec/sorting/parallel_sort.hpp"
#include "exec/sorting/sort_key_column.hpp"

namespace quadrille::exec {
namespace {

using Values = std::span<const std::optional<rdf::Value>>;

/// A value by its index, with as much of it as settles most comparisons.
struct Abbreviation {
  std::array<std::uint64_t, 2> leading{};
  RowIndex index = 0;
};

template <typename Test>
bool are_all(Values values, const Test& test) {
  return std::ranges::all_of(values,
                             [&](const auto& value) { return !value || test(value->type()); });
}

std::uint64_t ordered_bits(double number) {
  constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  const auto bits = std::bit_cast<std::uint64_t>(number + 0.0);  // Which makes -0 a 0.
  if (std::isnan(number)) {
    return 0;
  }
  return (bits & sign) != 0 ? ~bits : bits | sign;
}

std::uint64_t ordered_bits(std::string_view text, std::size_t first) {
  std::uint64_t bits = 0;
  for (std::size_t place = first; place < first + sizeof bits; ++place) {
    bits = bits << 8U | (place < text.size() ? static_cast<unsigned char>(text[place]) : 0U);
  }
  return bits;
}

std::size_t common_prefix(Values values) {
  std::optional<std::string_view> common;
  for (const std::optional<rdf::Value>& value : values) {
    if (value) {
      const std::string_view before = common.value_or(value->text());
      common = std::string_view(before.begin(), std::ranges::mismatch(before, value->text()).in1);
    }
  }
  return common.value_or("").size();
}

/// Values of mixed kinds are not abbreviated.
std::vector<Abbreviation> abbreviate(Values values, Worker& worker) {
  const bool are_numbers = are_all(values, rdf::is_numeric);
  const bool are_texts = are_all(values, rdf::is_text) || are_all(values, [](rdf::ValueType type) {
                           return type == rdf::ValueType::iri;
                         });
  const std::size_t skipped = are_texts ? common_prefix(values) : 0;
  std::vector<Abbreviation> abbreviations(values.size());
  for (RowIndex index = 0; index < values.size(); ++index) {
    worker.poll_rarely(batch_rows);
    abbreviations[index].index = index;
    if (const std::optional<rdf::Value>& value = values[index]; value && are_numbers) {
      abbreviations[index].leading = {ordered_bits(value->to_double())};
    } else if (value && are_texts) {
      abbreviations[index].leading = {ordered_bits(value->text(), skipped),
                                      ordered_bits(value->text(), skipped + 8)};
    }
  }
  return abbreviations;
}

}  // namespace

std::vector<RowIndex> rank_values(Values values, Worker& worker) {
  const auto is_before = [&](const Abbreviation& left, const Abbreviation& right) {
    if (left.leading[0] != right.leading[0] || left.leading[1] != right.leading[1]) {
      return left.leading < right.leading;
    }
    return order_keys(values[left.index], values[right.index]) < 0;
  };
  std::vector<Abbreviation> sorted = abbreviate(values, worker);
  parallel_sort(std::span(sorted), is_before, worker);
  std::vector<RowIndex> ranks(sorted.size());
  for (std::size_t place = 1; place < sorted.size(); ++place) {
    worker.poll_rarely(batch_rows);
    ranks[sorted[place].index] =
        ranks[sorted[place - 1].index] + (is_before(sorted[place - 1], sorted[place]) ? 1 : 0);
  }
  return ranks;
}

}  // namespace quadrille::exec
