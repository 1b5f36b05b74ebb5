#pragma once

#include "dictionary/entry.hpp"
#include "storage/tables/cursor.hpp"

namespace quadrille::dictionary {

/// Finds stored triple terms by any of their parts. For one thread; the state must outlive it.
class TripleTermFinder {
 public:
  explicit TripleTermFinder(const storage::State& state);

  /// Returns the number of terms with these parts, where no_id matches anything.
  std::uint64_t find(const TripleIds& parts);
  /// The subject, predicate, object and id of one of them.
  std::array<Id, 4> at(std::uint64_t match);

 private:
  std::array<storage::Cursor, 3> cursors_;
  std::size_t first_part_ = 0;
  RowRange rows_;
};

}  // namespace quadrille::dictionary
