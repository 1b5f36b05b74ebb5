#include "planner/plan/liveness.hpp"

#include "planner/analysis/analysis.hpp"
#include "planner/plan/stage_parts.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::planner {
namespace {

/// Walks a plan backwards. Each call is given what is needed after a stage, and adds what the
/// stage reads. Naming a variable that is not bound yet does no harm.
class Liveness {
 public:
  VariableSet walk(Pipeline& pipeline, VariableSet needed) {
    return walk(pipeline.stages, std::move(needed));
  }

  VariableSet walk(std::span<Stage> stages, VariableSet needed) {
    for (std::size_t index = stages.size(); index-- > 0;) {
      Stage& stage = stages[index];
      stage.number = stages_++;
      stage.keep = needed;
      std::visit([&](auto& operation) { this->read(operation, needed); }, stage.operation);
    }
    return needed;
  }

  [[nodiscard]] std::size_t stages() const { return stages_; }

 private:
  static void add(std::span<const Operand> operands, VariableSet& needed) {
    for (const Operand& operand : operands) {
      if (operand.is_variable()) {
        needed.add(operand.variable);
      }
    }
  }

  static void read(const IndexScan& scan, VariableSet& needed) { add(scan.quad, needed); }
  static void read(const SourceScan& scan, VariableSet& needed) { add(scan.quad, needed); }
  static void read(const SourceJoin& join, VariableSet& needed) { needed.add(join.shared); }
  static void read(const TripleTermScan& scan, VariableSet& needed) { add(scan.operands, needed); }
  static void read(const GraphNames& names, VariableSet& needed) { add({&names.graph, 1}, needed); }
  static void read(const TableScan& scan, VariableSet& needed) {
    add({&scan.star.graph, 1}, needed);
  }
  static void read(const TableLookup& lookup, VariableSet& needed) {
    add(std::array{lookup.star.graph, lookup.star.subject}, needed);
  }
  static void read(const IndexCount& /*count*/, VariableSet& /*needed*/) {}
  static void read(const Values& /*values*/, VariableSet& /*needed*/) {}
  static void read(const Filter& filter, VariableSet& needed) {
    needed.add(mentioned_variables(filter.conditions));
  }
  static void read(const Extend& extend, VariableSet& needed) {
    needed.add(mentioned_variables(extend.expression));
  }
  static void read(const Unify& unify, VariableSet& needed) {
    add(std::array{Operand::of(unify.target), unify.source}, needed);
  }

  static void read(const ServiceJoin& join, VariableSet& needed) {
    add({&join.endpoint, 1}, needed);
    needed.add(join.columns);
    for (const auto& [variable, holder] : join.substituted) {
      needed.add(holder);
    }
  }

  void read(PathClosure& closure, VariableSet& needed) {
    walk(closure.step, {closure.to});
    add(std::array{closure.graph, closure.start, closure.end}, needed);
  }
  void read(Union& stage, VariableSet& needed) {
    const VariableSet after = needed;
    for (Pipeline& branch : stage.branches) {
      needed.add(walk(branch, after));
    }
  }
  void read(OptionalJoin& join, VariableSet& needed) {
    needed = walk(join.right, needed | VariableSet{join.row}) - VariableSet{join.row};
  }
  void read(ExistsJoin& join, VariableSet& needed) {
    walk(join.right, {join.row});
    needed.add(join.passed);
  }
  void read(HashJoin& join, VariableSet& needed) {
    needed.add(join.keys | join.checks);
    walk(join.build, needed);
  }
  void read(LateralJoin& join, VariableSet& needed) {
    needed.add(join.checks);
    walk(join.right, needed);
    needed.add(join.passed);
  }

  void read(Group& group, VariableSet& needed) {
    VariableSet inputs(group.keys);
    for (const algebra::Aggregate& aggregate : group.aggregates) {
      if (aggregate.argument) {
        inputs.add(mentioned_variables(*aggregate.argument));
      } else if (aggregate.distinct) {
        inputs.add(group.solution);
      }
    }
    needed.add(walk(group.input, inputs));
  }
  void read(Sort& sort, VariableSet& needed) {
    for (const algebra::OrderKey& key : sort.keys) {
      needed.add(mentioned_variables(key.expression));
    }
    needed = walk(sort.input, needed);
  }
  void read(Distinct& distinct, VariableSet& needed) {
    needed.add(walk(distinct.input, distinct.variables));
  }
  void read(Slice& slice, VariableSet& needed) { needed = walk(slice.input, needed); }

  std::size_t stages_ = 0;
};

}  // namespace

VariableSet variables_read(std::span<Stage> stages, VariableSet needed_afterwards) {
  return Liveness().walk(stages, std::move(needed_afterwards));
}

void finish_plan(Plan& plan, const VariableSet& wanted) {
  Liveness liveness;
  liveness.walk(plan.root, wanted);
  plan.stage_count = liveness.stages();
}

}  // namespace quadrille::planner
