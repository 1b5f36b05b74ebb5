#include "exec/batches/match_writer.hpp"
#include "exec/pipelines/operator.hpp"
#include "quadrille/source.hpp"

namespace quadrille::exec {
namespace {

class GraphNamesOperator final : public Operator {
 public:
  GraphNamesOperator(const planner::GraphNames& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        chosen_(worker().dataset().named),
        stored_(worker().state(), storage::named_graphs_shape),
        writer_({&node.graph, 1}, keep()) {
    if (const Source* source = worker().readable().source; source != nullptr && !chosen_) {
      chosen_.emplace();
      for (const Term& name : source->graphs()) {
        chosen_->push_back(worker().id_of(rdf::view_of(name)));
      }
      std::ranges::sort(*chosen_);
    }
  }

  Batches run(Batch& input, Morsel /*morsel*/) override {
    const OperandReader graphs(input, node_.graph);
    writer_.clear();
    for (std::size_t row = 0; row < input.size(); ++row) {
      for (RowRange names = find(graphs[row]); !names.empty(); ++names.begin) {
        const Id name = chosen_ ? (*chosen_)[names.begin] : stored_.at(names.begin, 0);
        writer_.add_row(row, {&name, 1});
        if (writer_.room() == 0) {
          co_yield writer_.flush(input);
        }
      }
    }
    co_yield writer_.flush(input);
  }

 private:
  RowRange find(Id graph) {
    if (graph == no_id) {
      return {0, chosen_ ? chosen_->size() : stored_.rows()};
    }
    if (!chosen_) {
      return stored_.find({graph});
    }
    const auto [begin, end] = std::equal_range(chosen_->begin(), chosen_->end(), graph);
    return {static_cast<std::uint64_t>(begin - chosen_->begin()),
            static_cast<std::uint64_t>(end - chosen_->begin())};
  }

  const planner::GraphNames& node_;
  std::optional<std::vector<Id>> chosen_;  // In order.
  storage::Cursor stored_;
  MatchWriter writer_;
};

}  // namespace

OperatorPointer make_operator(const planner::GraphNames& node, const Placement& placement) {
  return std::make_unique<GraphNamesOperator>(node, placement);
}

}  // namespace quadrille::exec
