#pragma once

#include <array>
#include <optional>
#include <vector>

#include "proptables/row_locator.hpp"
#include "storage/quad_order.hpp"

namespace quadrille::proptables {

/// Finds the statements that match a pattern, wherever they live: as one range of one sorted
/// table, and for a given subject also the cells of its row. For one thread; the state and the
/// layout must outlive it.
class QuadFinder {
 public:
  QuadFinder(const storage::State& state, const TableLayout& layout);

  /// Returns the number of matches, which the calls below number from 0. A graph of no_id matches
  /// every named graph, but not the default graph.
  std::uint64_t find(const IdQuad& pattern);

  /// The same, for a pattern with a predicate and neither subject nor object. It returns the
  /// matches whose objects lie within the bounds, or are of another kind than they are.
  std::array<RowRange, 3> find_within(const IdQuad& pattern, IdRange bounds);

  /// Writes one position of the matches from `first` on to `out`.
  void read(std::uint64_t first, std::size_t position, std::span<Id> out);
  IdQuad at(std::uint64_t match);

 private:
  void find_range(const storage::QuadOrder& order, const IdQuad& pattern);
  void find_by_subject(const IdQuad& pattern);
  void find_by_subject_and_predicate(const IdQuad& pattern);

  const storage::State* state_;
  const TableLayout* layout_;
  RowLocator locator_;
  std::array<std::optional<storage::Cursor>, 8> cursors_;  // By table number.

  std::vector<IdQuad> from_row_;
  const storage::QuadOrder* order_ = nullptr;
  storage::Cursor* cursor_ = nullptr;
  RowRange range_;
};

}  // namespace quadrille::proptables
