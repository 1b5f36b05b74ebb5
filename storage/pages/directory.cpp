#include "storage/pages/directory.hpp"

#include "storage/pages/page.hpp"

namespace quadrille::storage {
namespace {

std::vector<Id> start_entry(PageNumber page, std::uint64_t rows, const TableShape& shape) {
  std::vector<Id> entry;
  entry.reserve(DirectoryEntry::width(shape));
  entry.push_back(Id{static_cast<std::uint64_t>(page)});
  entry.push_back(Id{rows});
  return entry;
}

/// Widens a range to take in one column of some rows, and appends it.
void append_range(IdRange range, IdSpan rows, std::size_t column, const TableShape& shape,
                  std::vector<Id>& entry) {
  for (std::size_t cell = column; cell < rows.size(); cell += shape.width) {
    if (rows[cell] != no_id) {
      range.include({rows[cell], rows[cell]});
    }
  }
  entry.insert(entry.end(), {range.low, range.high});
}

/// Compares without a branch, as a search cannot predict its way.
bool comes_before(const Id* first_key, IdSpan key, bool or_equal) {
  bool is_before = or_equal;
  for (std::size_t column = key.size(); column-- > 0;) {
    is_before = static_cast<bool>((first_key[column] < key[column]) |
                                  ((first_key[column] == key[column]) & is_before));
  }
  return is_before;
}

}  // namespace

std::vector<Id> DirectoryEntry::of_rows(PageNumber page, IdSpan rows, const TableShape& shape) {
  std::vector<Id> entry = start_entry(page, rows.size() / shape.width, shape);
  std::ranges::copy(rows.first(shape.key_width), std::back_inserter(entry));
  for (std::size_t column = shape.key_width; column < shape.width; ++column) {
    append_range({}, rows, column, shape, entry);
  }
  return entry;
}

std::vector<Id> DirectoryEntry::of_spliced(PageNumber number, const Page& page,
                                           const Splice& splice, IdSpan source,
                                           const TableShape& shape) {
  std::vector<Id> entry = start_entry(number, page.rows(), shape);
  for (std::size_t column = 0; column < shape.key_width; ++column) {
    entry.push_back(page.column(column).at(0));
  }
  for (std::size_t column = shape.key_width; column < shape.width; ++column) {
    const IdRange before = source.empty() ? IdRange() : DirectoryEntry(source).range(column, shape);
    append_range(before, splice.added(), column, shape, entry);
  }
  return entry;
}

std::vector<Id> DirectoryEntry::of_entries(PageNumber page, IdSpan entries,
                                           const TableShape& shape) {
  std::uint64_t rows = 0;
  std::vector<IdRange> ranges(shape.width - shape.key_width);
  for (std::size_t start = 0; start < entries.size(); start += width(shape)) {
    const DirectoryEntry child(entries.subspan(start, width(shape)));
    rows += child.rows();
    for (std::size_t column = shape.key_width; column < shape.width; ++column) {
      ranges[column - shape.key_width].include(child.range(column, shape));
    }
  }
  std::vector<Id> entry = start_entry(page, rows, shape);
  std::ranges::copy(entries.subspan(key_column, shape.key_width), std::back_inserter(entry));
  for (const IdRange& range : ranges) {
    entry.insert(entry.end(), {range.low, range.high});
  }
  return entry;
}

bool DirectoryEntry::covers(const DirectoryEntry& exact, const TableShape& shape) const {
  for (std::size_t column = shape.key_width; column < shape.width; ++column) {
    const IdRange bounds = range(column, shape);
    const IdRange values = exact.range(column, shape);
    if (values.low < bounds.low || bounds.high < values.high) {
      return false;
    }
  }
  return compare_to_key(ids_.data(), exact.ids_.first(key_column + shape.key_width)) == 0;
}

Directory::Directory(std::string bytes, std::unique_ptr<const Patch> patch)
    : Node(std::move(patch)) {
  const Page page(std::move(bytes));
  if (page.width() < 3) {
    throw_corruption("a directory has too few columns");
  }
  width_ = page.width();
  entries_ = page.decode();
  count_rows();
}

Directory::Directory(std::vector<Id> entries, std::size_t width, std::unique_ptr<const Patch> patch)
    : Node(std::move(patch)), width_(width), entries_(std::move(entries)) {
  count_rows();
}

void Directory::count_rows() {
  rows_before_.resize(entries_.size() / width_ + 1);
  for (std::size_t child = 0; child < size(); ++child) {
    rows_before_[child + 1] = rows_before_[child] + entry(child).rows();
  }
}

std::size_t Directory::child_at(std::uint64_t position) const {
  const auto after = std::upper_bound(rows_before_.begin() + 1, rows_before_.end() - 1, position);
  return static_cast<std::size_t>(after - rows_before_.begin()) - 1;
}

std::size_t Directory::child_before(IdSpan key, bool or_equal) const {
  std::size_t child = 0;
  for (std::size_t count = size(); count > 1; count -= count / 2) {
    const std::size_t half = count / 2;
    // Either may be next, and a directory has often left the processor's cache.
    __builtin_prefetch(entry(child + half / 2).first_key());
    __builtin_prefetch(entry(child + half + half / 2).first_key());
    const bool is_before = comes_before(entry(child + half).first_key(), key, or_equal);
    child += half * static_cast<std::size_t>(is_before);
  }
  return child;
}

std::size_t Directory::memory() const {
  return sizeof(*this) + patch_memory() + (entries_.size() + rows_before_.size()) * sizeof(Id);
}

void require_fit(const Page& page, const TableShape& shape) {
  if (page.width() != shape.width) {
    throw_corruption("a page does not fit its table");
  }
}

void require_fit(const Directory& directory, const TableShape& shape) {
  if (directory.width() != DirectoryEntry::width(shape)) {
    throw_corruption("a directory does not fit its table");
  }
}

}  // namespace quadrille::storage
