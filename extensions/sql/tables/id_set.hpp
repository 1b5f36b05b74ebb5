#pragma once

#include <vector>

#include "storage/id.hpp"

namespace quadrille::sql {

/// A set of ids, as ranges.
class IdSet {
 public:
  IdSet() = default;
  /// The ranges may be in any order, overlap or be empty.
  explicit IdSet(std::vector<IdRange> ranges);
  /// Every term.
  static IdSet all();

  /// In order, and apart.
  [[nodiscard]] const std::vector<IdRange>& ranges() const { return ranges_; }
  /// Whether each range is one id.
  [[nodiscard]] bool is_list() const;

  [[nodiscard]] bool overlaps(IdRange range) const {
    const auto first = first_reaching(range.low);
    return first != ranges_.end() && first->low <= range.high && range.low <= range.high;
  }
  [[nodiscard]] bool contains(Id id) const { return overlaps({id, id}); }

  [[nodiscard]] IdSet intersection(const IdSet& other) const;
  [[nodiscard]] IdSet without(IdRange range) const;

 private:
  [[nodiscard]] std::vector<IdRange>::const_iterator first_reaching(Id id) const {
    return std::partition_point(ranges_.begin(), ranges_.end(),
                                [&](const IdRange& range) { return range.high < id; });
  }

  std::vector<IdRange> ranges_;
};

constexpr Id id_after(Id id) {
  return Id{bits_of(id) + 1};
}

constexpr Id id_before(Id id) {
  return Id{bits_of(id) - 1};
}

}  // namespace quadrille::sql
