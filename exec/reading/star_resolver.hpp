#pragma once

#include <optional>
#include <vector>

#include "exec/batches/batches.hpp"
#include "exec/context/worker.hpp"
#include "proptables/row_locator.hpp"
#include "storage/quads/quad_order.hpp"

namespace quadrille::exec {

/// Turns some subjects' cells into the solutions of a star. What a row does not have in a cell it
/// gets from the triple table, so the answer is right however untidy the data.
class StarResolver {
 public:
  /// Where an arm's values are, for the subjects of one table or of none.
  struct Source {
    std::optional<std::size_t> column;
    /// Without a column, what its cell would hold: the class, no_id, or several_id to go and see.
    Id cell = no_id;
  };

  /// One arm's cells, a cell for each subject.
  struct Cells {
    IdArray ids;
    bool is_full = false;  ///< Every subject is known to have one value.
    bool may_be_several = true;

    [[nodiscard]] bool is_several(RowIndex row) const {
      return may_be_several && ids[row] == several_id;
    }
  };

  StarResolver(const planner::Star& star, const VariableSet& keep, Worker& worker);

  /// A source for each arm.
  const std::vector<Source>& sources(std::optional<std::size_t> table);
  proptables::RowLocator& locator() { return locator_; }

  /// Starts on `count` subjects. The caller fills in what follows, or calls look_up().
  void begin(std::size_t count);
  std::vector<RowIndex>& input_rows() { return input_rows_; }
  IdArray& graphs() { return graphs_; }
  IdArray& subjects() { return subjects_; }
  Cells& cells(std::size_t arm) { return cells_[arm]; }

  /// Fills the cells of the graphs and subjects from their rows.
  void look_up();

  /// The solutions, each extending its subject's row of the input.
  Batches resolve(const Batch& input);

 private:
  /// Fills the cells of a subject, and of those after it that are in the same page. Returns their
  /// number.
  std::size_t read_neighbours(std::size_t first, proptables::RowPlace place);
  void drop_mismatches(std::size_t arm);
  RowRange find_values(std::size_t arm, RowIndex row);
  bool settle_several(std::size_t arm);
  void write_rows(const Batch& input);
  Batches expand(const Batch& input);

  const planner::Star& star_;
  const VariableSet& keep_;
  Worker& worker_;
  proptables::RowLocator locator_;
  storage::Cursor triple_table_;
  std::vector<std::vector<Source>> sources_;  // By table, and last for no table.

  std::vector<RowIndex> input_rows_;
  IdArray graphs_;
  IdArray subjects_;
  std::vector<Cells> cells_;
  std::vector<RowIndex> places_;  // In a page.
  std::vector<RowIndex> selected_;
  std::vector<RowIndex> with_several_;
  std::vector<RowIndex> selected_inputs_;
  Batch output_;
};

}  // namespace quadrille::exec
