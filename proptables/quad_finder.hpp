#pragma once

#include <array>
#include <optional>
#include <vector>

#include "proptables/index_range.hpp"
#include "proptables/row_locator.hpp"

namespace quadrille::proptables {

/// Finds the statements that match a pattern, wherever they live: as one range of one sorted
/// table in each layer, and for a given subject also the cells of its row. For one thread; the
/// state and the layout must outlive it.
class QuadFinder {
 public:
  QuadFinder(const storage::State& state, const TableLayout& layout,
             storage::Layer depth = storage::Layer::asserted);

  /// Returns the number of matches, which the calls below number from 0. A graph of no_id matches
  /// every named graph, but not the default graph.
  std::uint64_t find(const IdQuad& pattern);

  /// Whether any of those is in a derived layer. They come after the asserted ones.
  [[nodiscard]] bool has_derived_matches() const;
  [[nodiscard]] bool has_derived_layers() const { return !derived_.empty(); }

  /// The same, for a pattern with a predicate and neither subject nor object. It returns the
  /// matches whose objects lie within the bounds, or are of another kind than they are, or are
  /// derived.
  std::array<RowRange, 3> find_within(const IdQuad& pattern, IdRange bounds);

  /// Writes one position of the matches from `first` on to `out`.
  void read(std::uint64_t first, std::size_t position, std::span<Id> out);
  IdQuad at(std::uint64_t match);

 private:
  void find_by_subject(const IdQuad& pattern);
  void find_by_subject_and_predicate(const IdQuad& pattern);

  const TableLayout* layout_;
  RowLocator locator_;

  std::vector<IdQuad> from_row_;
  IndexRange asserted_;
  std::vector<IndexRange> derived_;  // Of the layers that have statements.
};

}  // namespace quadrille::proptables
