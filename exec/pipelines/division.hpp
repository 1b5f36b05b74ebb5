#pragma once

#include "exec/pipelines/pipeline_runner.hpp"

namespace quadrille::exec {

/// Whether the solutions come in an order that a query asked for.
bool is_ordered(const planner::Pipeline& pipeline);

/// How a pipeline's work is shared among threads.
struct Division {
  /// These run on the calling thread, and seed the others.
  Stages head;
  Stages tail;
  /// About how many pieces the tail's work is worth cutting into.
  std::uint64_t morsels = 1;

  static Division of(const planner::Pipeline& pipeline, std::size_t threads);
};

/// The pieces of a tail's work for some seeds: a few seeds each, or a part of one seed's scan.
class Morsels {
 public:
  Morsels() = default;
  Morsels(const Division& division, std::size_t seeds);

  [[nodiscard]] std::uint64_t size() const { return groups_ * parts_; }
  [[nodiscard]] RowRange seeds(std::uint64_t morsel) const {
    return Morsel{morsel / parts_, groups_}.of({0, seeds_});
  }
  [[nodiscard]] Morsel part(std::uint64_t morsel) const { return {morsel % parts_, parts_}; }

 private:
  std::uint64_t seeds_ = 0;
  std::uint64_t groups_ = 0;  // Of seeds.
  std::uint64_t parts_ = 1;   // Of each group's work.
};

}  // namespace quadrille::exec
