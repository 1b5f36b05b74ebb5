#include "engine/subgraph/statement_set.hpp"

#include <algorithm>

#include "quadrille/error.hpp"

namespace quadrille::engine::subgraph {

StatementSet::StatementSet(const Evaluation& evaluation)
    : reader_(evaluation.run(evaluation.store, {}, {})),
      finder_(reader_.worker().readable().finder()),
      charge_(memory()) {
  if (reader_.worker().dataset().default_graph == merged_graph_id) {
    merged_.emplace(reader_.worker());
  }
}

void StatementSet::add(IdQuad statement) {
  if (statement[graph_position] == default_graph_id) {
    statement[graph_position] = reader_.worker().dataset().default_graph;
    statement = merged_ ? first_copy_of(statement) : statement;
  }
  // A join repeats its statements many times over, so room is first sought among the repeats.
  if (statements_.size() == statements_.capacity()) {
    constexpr std::size_t least_room = 1024;
    const std::size_t room = std::max(2 * statements().size(), least_room);
    charge_.set(std::max(room, statements_.capacity()) * sizeof(IdQuad));
    statements_.reserve(room);
  }
  statements_.push_back(statement);
}

IdQuad StatementSet::first_copy_of(IdQuad triple) {
  for (const Id graph : merged_->sources()) {
    triple[graph_position] = graph;
    const std::uint64_t copies = finder_.find(triple);
    for (std::uint64_t copy = 0; copy < copies; ++copy) {
      if (const IdQuad statement = finder_.at(copy); merged_->accepts(statement)) {
        return statement;
      }
    }
  }
  throw CorruptionError("a statement that a query matched is missing from an index");
}

bool StatementSet::add_one_of(Id graph) {
  if (finder_.find({graph, no_id, no_id, no_id}) == 0) {
    return false;
  }
  add(finder_.at(0));
  return true;
}

void StatementSet::assign(std::vector<IdQuad> statements) {
  statements_ = std::move(statements);
  sorted_ = 0;
}

const std::vector<IdQuad>& StatementSet::statements() {
  poll();
  const auto unsorted = statements_.begin() + static_cast<std::ptrdiff_t>(sorted_);
  std::sort(unsorted, statements_.end());
  std::inplace_merge(statements_.begin(), unsorted, statements_.end());
  statements_.erase(std::unique(statements_.begin(), statements_.end()), statements_.end());
  sorted_ = statements_.size();
  return statements_;
}

}  // namespace quadrille::engine::subgraph
