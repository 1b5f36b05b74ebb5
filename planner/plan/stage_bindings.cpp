#include "planner/plan/stage_bindings.hpp"

#include "planner/plan/stage_parts.hpp"

namespace quadrille::planner {
namespace {

class BindingCollector {
 public:
  VariableSet bound;

  void collect(std::span<const Stage> stages) {
    for (const Stage& stage : stages) {
      std::visit(
          [&](const auto& operation) {
            if constexpr (requires { this->note(operation); }) {
              this->note(operation);
            } else {
              // Any other stage binds what its pipelines do.
              for_each_pipeline(stage, [&](const Pipeline& inner) { collect(inner.stages); });
            }
          },
          stage.operation);
    }
  }

 private:
  void add(const Operand& operand) {
    if (operand.is_variable()) {
      bound.add(operand.variable);
    }
  }
  void add(const std::array<Operand, 4>& operands) {
    std::ranges::for_each(operands, [&](const Operand& operand) { add(operand); });
  }
  void add_arms(const Star& star) {
    std::ranges::for_each(star.arms, [&](const Arm& arm) { add(arm.object); });
  }

  void note(const IndexScan& scan) { add(scan.quad); }
  void note(const SourceScan& scan) { add(scan.quad); }
  void note(const SourceJoin& join) { bound.add(join.offer->possible); }
  void note(const TripleTermScan& scan) { add(scan.operands); }
  void note(const TableLookup& lookup) { add_arms(lookup.star); }
  void note(const GraphNames& names) { add(names.graph); }
  void note(const PathClosure& closure) { add(closure.end); }
  void note(const Values& values) { bound.add(VariableSet(values.variables)); }
  void note(const Extend& extend) { bound.add(extend.variable); }
  void note(const Unify& unify) { bound.add(unify.target); }
  void note(const ExistsJoin& join) { bound.add(join.result); }
  void note(const ServiceJoin& join) { bound.add(join.columns); }
  void note(const Distinct& distinct) { bound.add(distinct.variables); }
  void note(const TableScan& scan) {
    add(scan.star.graph);
    add(scan.star.subject);
    add_arms(scan.star);
  }
  void note(const IndexCount& count) {
    bound.add(VariableSet(count.results));
    if (count.key) {
      bound.add(count.key->second);
    }
  }
  void note(const Group& group) {
    bound.add(VariableSet(group.keys));
    for (const algebra::Aggregate& aggregate : group.aggregates) {
      bound.add(aggregate.result);
    }
  }
};

}  // namespace

VariableSet variables_bound(std::span<const Stage> stages) {
  BindingCollector collector;
  collector.collect(stages);
  return std::move(collector.bound);
}

}  // namespace quadrille::planner
