#include "extensions/sql/tables/id_set.hpp"

namespace quadrille::sql {
namespace {

/// No term's id is at either end, so each has a neighbour on both sides.
constexpr IdRange every_term{id_after(several_id), Id{~std::uint64_t{1}}};

}  // namespace

IdSet::IdSet(std::vector<IdRange> ranges) : ranges_(std::move(ranges)) {
  std::erase_if(ranges_, [](const IdRange& range) { return range.low > range.high; });
  std::sort(ranges_.begin(), ranges_.end(),
            [](const IdRange& left, const IdRange& right) { return left.low < right.low; });
  std::size_t kept = 0;
  for (const IdRange range : ranges_) {
    if (kept > 0 && range.low <= ranges_[kept - 1].high) {
      ranges_[kept - 1].include(range);
    } else {
      ranges_[kept++] = range;
    }
  }
  ranges_.resize(kept);
}

IdSet IdSet::all() {
  return IdSet({every_term});
}

bool IdSet::is_list() const {
  return std::all_of(ranges_.begin(), ranges_.end(),
                     [](const IdRange& range) { return range.low == range.high; });
}

IdSet IdSet::intersection(const IdSet& other) const {
  IdSet common;
  for (const IdRange& range : ranges_) {
    for (auto part = other.first_reaching(range.low);
         part != other.ranges_.end() && part->low <= range.high; ++part) {
      common.ranges_.push_back({std::max(range.low, part->low), std::min(range.high, part->high)});
    }
  }
  return common;
}

IdSet IdSet::without(IdRange range) const {
  return intersection(
      IdSet({{every_term.low, id_before(range.low)}, {id_after(range.high), every_term.high}}));
}

}  // namespace quadrille::sql
