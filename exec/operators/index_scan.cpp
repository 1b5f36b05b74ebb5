#include "exec/batches/match_writer.hpp"
#include "exec/pipelines/operator.hpp"
#include "exec/reading/merged_graph.hpp"

namespace quadrille::exec {
namespace {

/// Finds one range for each input solution. The finder's cursors keep their place, so on input in
/// key order this is a merge join.
class IndexScanOperator final : public Operator {
 public:
  IndexScanOperator(const planner::IndexScan& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        finder_(worker().readable().finder()),
        writer_(node.quad, keep()) {
    if (node.quad[graph_position].constant == merged_graph_id) {
      merged_ = std::make_unique<MergedGraph>(worker());
    }
  }

  Batches run(Batch& input, Morsel morsel) override {
    for (std::size_t position = 0; position < readers_.size(); ++position) {
      readers_[position] = OperandReader(input, node_.quad[position]);
    }
    writer_.clear();
    return merged_ != nullptr ? scan_merged(input, morsel) : scan(input, morsel);
  }

 private:
  [[nodiscard]] IdQuad pattern_for(std::size_t row) const {
    return {readers_[0][row], readers_[1][row], readers_[2][row], readers_[3][row]};
  }

  std::array<RowRange, 3> find(const IdQuad& pattern) {
    if (node_.bounds && pattern[subject_position] == no_id && pattern[object_position] == no_id) {
      return finder_.find_within(pattern, *node_.bounds);
    }
    return {RowRange{0, finder_.find(pattern)}};
  }

  Batches scan(const Batch& input, Morsel morsel) {
    IdQuad previous{};
    std::array<RowRange, 3> found{};
    for (std::size_t row = 0; row < input.size(); ++row) {
      const IdQuad pattern = pattern_for(row);
      if (row == 0 || compare_to_key(pattern.data(), previous) != 0) {
        found = find(pattern);
        previous = pattern;
      }
      for (const RowRange& range : found) {
        for (RowRange matches = morsel.count == 1 ? range : morsel.of(range); !matches.empty();) {
          matches.begin += write_matches(row, pattern, matches);
          if (writer_.room() == 0) {
            co_yield writer_.flush(input);
          }
        }
      }
    }
    co_yield writer_.flush(input);
  }

  /// Returns how many there was room for.
  std::size_t write_matches(std::size_t row, const IdQuad& pattern, RowRange matches) {
    const std::size_t count = std::min<std::uint64_t>(matches.size(), writer_.room());
    writer_.add(row, count);
    for (std::size_t position = 0; position < pattern.size(); ++position) {
      const std::span<Id> cells = writer_.cells(position);
      if (pattern[position] != no_id) {
        std::fill(cells.begin(), cells.end(), pattern[position]);
      } else if (!cells.empty()) {
        finder_.read(matches.begin, position, cells);
      }
    }
    return count;
  }

  Batches scan_merged(const Batch& input, Morsel morsel) {
    for (std::size_t row = 0; row < input.size(); ++row) {
      IdQuad pattern = pattern_for(row);
      for (const Id graph : merged_->sources()) {
        pattern[graph_position] = graph;
        const RowRange matches = morsel.of({0, finder_.find(pattern)});
        for (std::uint64_t match = matches.begin; match < matches.end; ++match) {
          worker().poll_rarely(batch_rows);
          if (const IdQuad quad = finder_.at(match); merged_->accepts(quad)) {
            writer_.add_row(row, quad);
          }
          if (writer_.room() == 0) {
            co_yield writer_.flush(input);
          }
        }
      }
    }
    co_yield writer_.flush(input);
  }

  const planner::IndexScan& node_;
  proptables::QuadFinder finder_;
  std::unique_ptr<MergedGraph> merged_;
  std::array<OperandReader, 4> readers_;
  MatchWriter writer_;
};

}  // namespace

OperatorPointer make_operator(const planner::IndexScan& node, const Placement& placement) {
  return std::make_unique<IndexScanOperator>(node, placement);
}

}  // namespace quadrille::exec
