#include "exec/batches/match_writer.hpp"

namespace quadrille::exec {

MatchWriter::MatchWriter(std::span<const planner::Operand> operands, const VariableSet& keep)
    : keep_(keep), outputs_(operands.size()) {
  for (std::size_t index = 0; index < operands.size(); ++index) {
    if (operands[index].is_variable() && keep.contains(operands[index].variable)) {
      outputs_[index].variable = operands[index].variable;
    }
  }
}

void MatchWriter::add(std::size_t source, std::size_t count) {
  last_added_ = sources_.size();
  sources_.insert(sources_.end(), count, static_cast<RowIndex>(source));
}

std::span<Id> MatchWriter::cells(std::size_t operand) {
  Output& output = outputs_[operand];
  if (!output.variable) {
    return {};
  }
  if (output.ids.size() < sources_.size()) {
    output.ids.resize(std::min(2 * sources_.size(), batch_rows));
  }
  return {output.ids.data() + last_added_, sources_.size() - last_added_};
}

void MatchWriter::add_row(std::size_t source, IdSpan values) {
  add(source, 1);
  for (std::size_t operand = 0; operand < values.size(); ++operand) {
    for (Id& cell : cells(operand)) {
      cell = values[operand];
    }
  }
}

Batch& MatchWriter::flush(const Batch& input) {
  batch_.reset(sources_.size());
  if (sources_.empty()) {
    return batch_;
  }
  for (const Output& output : outputs_) {
    if (output.variable) {
      std::copy_n(output.ids.begin(), sources_.size(), batch_.column(*output.variable).begin());
    }
  }
  batch_.gather(input, sources_, keep_);
  sources_.clear();
  return batch_;
}

}  // namespace quadrille::exec
