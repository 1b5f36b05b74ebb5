#pragma once

#include <optional>

#include "proptables/quad_finder.hpp"

namespace quadrille::proptables {

/// Streams the statements that match a pattern, one at a time. Whole graphs come subject by
/// subject, which is how their text is stored and how people want them written.
class QuadScan {
 public:
  /// A graph of no_id matches every graph, the default graph included.
  QuadScan(const storage::State& state, const TableLayout& layout, const IdQuad& pattern);

  std::optional<IdQuad> next();

 private:
  /// Subjects in order, from the rows of a table that starts with (graph, subject).
  struct SubjectList {
    storage::Cursor cursor;
    RowRange rows;

    [[nodiscard]] std::optional<std::array<Id, 2>> front();
    void skip(const std::array<Id, 2>& subject);
  };

  std::optional<IdQuad> next_pattern();

  QuadFinder finder_;
  std::vector<IdQuad> patterns_;  // Yet to find, last first.
  SubjectList in_tables_;
  SubjectList in_triple_table_;
  RowRange matches_;
};

}  // namespace quadrille::proptables
