#pragma once

#include <memory>

#include "exec/batches/batches.hpp"
#include "exec/context/worker.hpp"

namespace quadrille::exec {

/// One of `count` parts of a stage's work, which together give all its solutions.
struct Morsel {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  [[nodiscard]] RowRange of(RowRange rows) const {
    return {rows.begin + rows.size() * index / count,
            rows.begin + rows.size() * (index + 1) / count};
  }
};

struct Placement {
  const planner::Stage& stage;
  Worker& worker;
};

/// A stage of a plan, running on one thread.
class Operator {
 public:
  explicit Operator(const Placement& placement)
      : stage_(placement.stage), worker_(placement.worker) {}
  Operator(const Operator&) = delete;
  Operator& operator=(const Operator&) = delete;
  virtual ~Operator() = default;

  /// The solutions that follow from a batch, which it may change. One run goes on at a time, and
  /// may be abandoned. Only scans, VALUES and unions of those are given less than the whole.
  virtual Batches run(Batch& input, Morsel morsel) = 0;

 protected:
  [[nodiscard]] const planner::Stage& stage() const { return stage_; }
  [[nodiscard]] const VariableSet& keep() const { return stage_.keep; }
  [[nodiscard]] Worker& worker() const { return worker_; }
  [[nodiscard]] bool keeps(const planner::Operand& operand) const {
    return operand.is_variable() && keep().contains(operand.variable);
  }

 private:
  const planner::Stage& stage_;
  Worker& worker_;
};

using OperatorPointer = std::unique_ptr<Operator>;

// Each operator is in a file of its own, under operators/.
OperatorPointer make_operator(const planner::IndexScan& node, const Placement& placement);
OperatorPointer make_operator(const planner::SourceScan& node, const Placement& placement);
OperatorPointer make_operator(const planner::SourceJoin& node, const Placement& placement);
OperatorPointer make_operator(const planner::TableScan& node, const Placement& placement);
OperatorPointer make_operator(const planner::TableLookup& node, const Placement& placement);
OperatorPointer make_operator(const planner::TripleTermScan& node, const Placement& placement);
OperatorPointer make_operator(const planner::GraphNames& node, const Placement& placement);
OperatorPointer make_operator(const planner::IndexCount& node, const Placement& placement);
OperatorPointer make_operator(const planner::PathClosure& node, const Placement& placement);
OperatorPointer make_operator(const planner::Values& node, const Placement& placement);
OperatorPointer make_operator(const planner::Filter& node, const Placement& placement);
OperatorPointer make_operator(const planner::Extend& node, const Placement& placement);
OperatorPointer make_operator(const planner::Unify& node, const Placement& placement);
OperatorPointer make_operator(const planner::Union& node, const Placement& placement);
OperatorPointer make_operator(const planner::OptionalJoin& node, const Placement& placement);
OperatorPointer make_operator(const planner::ExistsJoin& node, const Placement& placement);
OperatorPointer make_operator(const planner::HashJoin& node, const Placement& placement);
OperatorPointer make_operator(const planner::LateralJoin& node, const Placement& placement);
OperatorPointer make_operator(const planner::ServiceJoin& node, const Placement& placement);
OperatorPointer make_operator(const planner::Group& node, const Placement& placement);
OperatorPointer make_operator(const planner::Sort& node, const Placement& placement);
OperatorPointer make_operator(const planner::Distinct& node, const Placement& placement);
OperatorPointer make_operator(const planner::Slice& node, const Placement& placement);

}  // namespace quadrille::exec
