#include "dictionary/triple_term_finder.hpp"
#include "exec/batches/match_writer.hpp"
#include "exec/pipelines/operator.hpp"

namespace quadrille::exec {
namespace {

/// Takes a bound triple term apart, and finds an unbound one by its parts.
class TripleTermOperator final : public Operator {
 public:
  TripleTermOperator(const planner::TripleTermScan& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        finder_(worker().state()),
        writer_(node.operands, keep()) {}

  Batches run(Batch& input, Morsel /*morsel*/) override {
    std::array<OperandReader, 4> readers;
    for (std::size_t operand = 0; operand < readers.size(); ++operand) {
      readers[operand] = OperandReader(input, node_.operands[operand]);
    }
    writer_.clear();
    for (std::size_t row = 0; row < input.size(); ++row) {
      std::array<Id, 4> known{readers[0][row], readers[1][row], readers[2][row], readers[3][row]};
      const bool is_bound = known[3] != no_id;
      const std::uint64_t matches = is_bound ? static_cast<std::uint64_t>(take_apart(known))
                                             : finder_.find({known[0], known[1], known[2]});
      for (std::uint64_t match = 0; match < matches; ++match) {
        writer_.add_row(row, is_bound ? known : finder_.at(match));
        if (writer_.room() == 0) {
          co_yield writer_.flush(input);
        }
      }
    }
    co_yield writer_.flush(input);
  }

 private:
  /// Returns whether the term is a triple term that has the parts already known.
  bool take_apart(std::array<Id, 4>& known) {
    if (dictionary::kind_of(known[3]) != dictionary::IdKind::triple) {
      return false;
    }
    const dictionary::TripleIds parts = worker().terms().triple_parts(known[3]);
    return unify(known[0], parts[0]) && unify(known[1], parts[1]) && unify(known[2], parts[2]);
  }

  const planner::TripleTermScan& node_;
  dictionary::TripleTermFinder finder_;
  MatchWriter writer_;
};

}  // namespace

OperatorPointer make_operator(const planner::TripleTermScan& node, const Placement& placement) {
  return std::make_unique<TripleTermOperator>(node, placement);
}

}  // namespace quadrille::exec
