#pragma once

#include <optional>

#include "proptables/quad_finder.hpp"
#include "proptables/subject_list.hpp"

namespace quadrille::proptables {

/// Streams the statements that match a pattern, one at a time. Whole graphs come subject by
/// subject, which is how their text is stored and how people want them written.
class QuadScan {
 public:
  /// A graph of no_id matches every graph, the default graph included.
  QuadScan(const storage::State& state, const TableLayout& layout, const IdQuad& pattern,
           storage::Layer depth = storage::Layer::asserted);

  std::optional<IdQuad> next();

 private:
  std::optional<IdQuad> next_pattern();

  QuadFinder finder_;
  std::vector<IdQuad> patterns_;       // Yet to find, last first.
  std::vector<SubjectList> subjects_;  // For whole graphs.
  RowRange matches_;
};

}  // namespace quadrille::proptables
