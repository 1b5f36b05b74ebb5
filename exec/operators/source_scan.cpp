#include "exec/batches/match_writer.hpp"
#include "exec/pipelines/operator.hpp"
#include "exec/reading/source_matches.hpp"

namespace quadrille::exec {
namespace {

/// Asks the source once for each input solution.
class SourceScanOperator final : public Operator {
 public:
  SourceScanOperator(const planner::SourceScan& node, const Placement& placement)
      : Operator(placement), node_(node), writer_(node.quad, keep()) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    writer_.clear();
    // A source may be slow, and only the first solutions may be wanted.
    std::size_t room = 16;
    for (std::size_t row = 0; row < input.size(); ++row) {
      IdQuad pattern{};
      std::ranges::transform(node_.quad, pattern.begin(), [&](const planner::Operand& operand) {
        return OperandReader(input, operand)[row];
      });
      worker().poll();
      SourceMatches matches(pattern, worker());
      for (std::optional<IdQuad> quad = matches.next(); quad; quad = matches.next()) {
        writer_.add_row(row, *quad);
        if (batch_rows - writer_.room() == room) {
          room = std::min(2 * room, batch_rows);
          co_yield writer_.flush(input);
        }
      }
    }
    co_yield writer_.flush(input);
  }

 private:
  const planner::SourceScan& node_;
  MatchWriter writer_;
};

}  // namespace

OperatorPointer make_operator(const planner::SourceScan& node, const Placement& placement) {
  return std::make_unique<SourceScanOperator>(node, placement);
}

}  // namespace quadrille::exec
