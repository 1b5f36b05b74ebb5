#pragma once

#include <vector>

#include "exec/context/worker.hpp"
#include "proptables/quad_finder.hpp"

namespace quadrille::exec {

/// The merge of several graphs that serves as a query's default graph. For one thread.
class MergedGraph {
 public:
  explicit MergedGraph(Worker& worker);

  /// The graphs in which to look for matches, no_id standing for all named ones.
  [[nodiscard]] const std::vector<Id>& sources() const { return sources_; }
  /// Whether a match counts: its graph is the first of the merged ones to have its triple.
  bool accepts(const IdQuad& quad);

 private:
  [[nodiscard]] bool includes(Id graph) const;

  const std::optional<std::vector<Id>>& graphs_;
  std::vector<Id> sources_;
  proptables::QuadFinder finder_;
};

}  // namespace quadrille::exec
