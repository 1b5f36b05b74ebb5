#include "storage/sorting/row_sorter.hpp"

namespace quadrille::storage {
namespace {

constexpr std::size_t block_rows = 8192;
constexpr std::size_t min_run_rows = 256;

/// Reads one sorted run back from the file.
template <typename Row>
class RunReader {
 public:
  RunReader(const FileDescriptor& file, RowRange run, std::size_t buffer_rows)
      : file_(&file), unread_(run), buffer_(buffer_rows) {
    refill();
  }

  [[nodiscard]] const Row& front() const { return buffer_[next_]; }

  /// Returns whether a row is left.
  bool pop() {
    if (++next_ == buffer_.size()) {
      refill();
    }
    return !buffer_.empty();
  }

 private:
  void refill() {
    buffer_.resize(std::min<std::uint64_t>(buffer_.size(), unread_.size()));
    file_->read_at(unread_.begin * sizeof(Row), std::as_writable_bytes(std::span(buffer_)));
    unread_.begin += buffer_.size();
    next_ = 0;
  }

  const FileDescriptor* file_;
  RowRange unread_;
  std::vector<Row> buffer_;
  std::size_t next_ = 0;
};

}  // namespace

template <std::size_t Width>
RowSorter<Width>::RowSorter(Workspace workspace)
    : workspace_(std::move(workspace)),
      // The other half of the memory is the sort's scratch.
      run_rows_(std::max(workspace_.memory / 2 / sizeof(Row), min_run_rows)) {}

template <std::size_t Width>
void RowSorter<Width>::make_room() {
  if (rows_.size() >= run_rows_) {
    spill();
  } else if (rows_.size() < block_rows) {
    rows_.reserve(std::min(run_rows_, 2 * rows_.size() + 16));
  } else {
    // Memory counts only once it is touched, so a generous step costs nothing and saves copying.
    rows_.reserve(std::min(run_rows_, rows_.size() * 2048));
    prefer_huge_pages(std::as_writable_bytes(std::span(rows_.data(), rows_.capacity())));
  }
}

template <std::size_t Width>
void RowSorter<Width>::sort_in_memory() {
  workspace_.poll();
  radix_sort<Width>(rows_);
  rows_.erase(std::unique(rows_.begin(), rows_.end(),
                          [](const Row& left, const Row& right) {
                            return compare_to_key(left.data(), right) == 0;
                          }),
              rows_.end());
}

template <std::size_t Width>
void RowSorter<Width>::spill() {
  sort_in_memory();
  if (!file_.is_open()) {
    file_ = FileDescriptor::temporary(workspace_.scratch_directory);
  }
  file_.append(std::as_bytes(std::span(rows_)));
  runs_.push_back({spilled_rows_, spilled_rows_ + rows_.size()});
  spilled_rows_ += rows_.size();
  rows_.clear();
}

template <std::size_t Width>
void RowSorter<Width>::sort() {
  if (runs_.empty()) {
    sort_in_memory();
    return;
  }
  if (!rows_.empty()) {
    spill();
  }
  rows_ = std::vector<Row>();
}

template <std::size_t Width>
void RowSorter<Width>::for_each_block(const Visitor& visit) const {
  if (!runs_.empty()) {
    merge_runs(visit);
    return;
  }
  for (std::size_t begin = 0; begin < rows_.size(); begin += block_rows) {
    workspace_.poll();
    visit(std::span(rows_).subspan(begin, std::min(block_rows, rows_.size() - begin)));
  }
}

template <std::size_t Width>
void RowSorter<Width>::merge_runs(const Visitor& visit) const {
  const std::size_t buffer_rows = std::clamp<std::size_t>(run_rows_ / runs_.size(), 64, block_rows);
  std::vector<RunReader<Row>> readers;
  std::vector<RunReader<Row>*> heap;
  readers.reserve(runs_.size());
  heap.reserve(runs_.size());
  for (const RowRange& run : runs_) {
    heap.push_back(&readers.emplace_back(file_, run, buffer_rows));
  }
  const auto is_later = [](const RunReader<Row>* left, const RunReader<Row>* right) {
    return compare_to_key(left->front().data(), right->front()) > 0;
  };
  std::make_heap(heap.begin(), heap.end(), is_later);

  std::vector<Row> block;
  while (!heap.empty()) {
    std::pop_heap(heap.begin(), heap.end(), is_later);
    RunReader<Row>& least = *heap.back();
    // Runs interleave in stretches, so stay with this one for as long as it leads.
    bool has_more = true;
    do {
      if (block.empty() || compare_to_key(block.back().data(), least.front()) != 0) {
        if (block.size() == block_rows) {
          workspace_.poll();
          visit(block);
          block.clear();
        }
        block.push_back(least.front());
      }
      has_more = least.pop();
    } while (has_more && !is_later(&least, heap.front()));
    if (has_more) {
      std::push_heap(heap.begin(), heap.end(), is_later);
    } else {
      heap.pop_back();
    }
  }
  visit(block);
}

template class RowSorter<2>;
template class RowSorter<3>;
template class RowSorter<4>;

}  // namespace quadrille::storage
