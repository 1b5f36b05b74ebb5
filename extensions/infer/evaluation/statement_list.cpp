#include "extensions/infer/evaluation/statement_list.hpp"

#include <algorithm>

namespace quadrille::infer {
namespace {

/// So many lists may be filled at once.
constexpr std::size_t lists_in_memory = 8;
/// A chunk is copied as seeds on each thread, which joins multiply.
constexpr std::size_t memory_per_chunk_row = 32 * sizeof(IdQuad);
/// The memory of larger ones would go back to the kernel, and be zeroed again for the next.
constexpr std::size_t max_chunk_rows = std::size_t{1} << 17U;

}  // namespace

Chunk::Chunk(std::vector<IdQuad> quads) : quads_(std::move(quads)) {
  for (RowRange run; run.end < quads_.size();) {
    const IdQuad& first = quads_[run.begin = run.end];
    while (run.end < quads_.size() && quads_[run.end][graph_position] == first[graph_position] &&
           quads_[run.end][predicate_position] == first[predicate_position]) {
      ++run.end;
    }
    by_predicate_[first[predicate_position]].push_back(run);
    runs_.push_back(run);
  }
}

std::vector<RowRange> Chunk::candidates(const IdPattern& pattern) const {
  const auto [graph, subject, predicate, object] = pattern.constants();
  if (predicate == no_id) {
    return runs_;
  }
  const auto found = by_predicate_.find(predicate);
  if (found == by_predicate_.end()) {
    return {};
  }
  std::vector<RowRange> runs = found->second;
  for (RowRange& run : object != no_id ? runs : std::span<RowRange>()) {
    const auto matching =
        std::ranges::equal_range(quads().subspan(run.begin, run.size()), object, {},
                                 [](const IdQuad& quad) { return quad[object_position]; });
    run.begin = static_cast<std::uint64_t>(matching.begin() - quads().begin());
    run.end = run.begin + matching.size();
  }
  std::erase_if(runs, [](RowRange run) { return run.empty(); });
  return runs;
}

StatementList::StatementList(const storage::Workspace& workspace)
    : rows_(workspace.share(lists_in_memory)),
      chunk_size_(std::min(workspace.memory / memory_per_chunk_row, max_chunk_rows)) {}

void StatementList::add_all(const StatementList& other) {
  other.rows_.for_each_block([&](std::span<const IdQuad> rows) {
    std::ranges::for_each(rows, [&](const IdQuad& row) { rows_.add(row); });
  });
}

void StatementList::for_each_chunk(const std::function<void(const Chunk&)>& visit) const {
  std::vector<IdQuad> quads;
  rows_.for_each_block([&](std::span<const IdQuad> rows) {
    quads.reserve(std::min<std::uint64_t>(size(), chunk_size_ + rows.size()));
    for (const IdQuad& row : rows) {
      quads.push_back(storage::gpos.to_quad(row));
    }
    if (quads.size() >= chunk_size_) {
      visit(Chunk(std::exchange(quads, {})));
    }
  });
  if (!quads.empty()) {
    visit(Chunk(std::move(quads)));
  }
}

}  // namespace quadrille::infer
