#pragma once

#include <optional>
#include <vector>

#include "extensions/sql/tables/reader.hpp"

namespace quadrille::sql {

/// The statements that have one of some terms in each position. no_id is as in a QuadFinder.
struct StatementChoice {
  std::vector<Id> graphs;
  std::vector<Id> subjects{no_id};
  std::vector<Id> predicates{no_id};
  std::optional<IdSet> objects;
};

/// Reads the statements of a choice, as a series of index ranges. The reader must outlive it.
class StatementScan {
 public:
  explicit StatementScan(Reader& reader);

  void start(StatementChoice choice);
  std::optional<IdQuad> next();

 private:
  /// Moves to the next graph, subject and predicate.
  bool start_combination();
  bool is_worth_probing_objects();
  /// Moves to the next object of this combination.
  bool start_object();
  void find(Id object);

  Reader* reader_;
  proptables::QuadFinder finder_;
  StatementChoice choice_;
  std::size_t next_combination_ = 0;
  IdQuad pattern_{};
  /// The objects that are yet to be probed for, the last first.
  std::vector<IdRange> objects_left_;
  RowRange matches_;
};

}  // namespace quadrille::sql
