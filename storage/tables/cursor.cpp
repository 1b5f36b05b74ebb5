#include "storage/tables/cursor.hpp"

namespace quadrille::storage {

Cursor::Cursor(const State& state, const TableShape& shape)
    : state_(&state),
      shape_(shape),
      root_(state.root().table(shape.number)),
      levels_(root_.height) {}

template <typename Choose>
void Cursor::descend(const Choose& choose) {
  PageNumber number = root_.page;
  RowRange rows{0, root_.rows};
  page_rows_ = {};
  next_key_ = nullptr;
  for (RecentBlocks<Directory>& level : levels_) {
    const Directory& directory = level.read(*state_, number);
    if (directory.width() != DirectoryEntry::width(shape_) ||
        directory.rows_before(directory.size()) != rows.size()) {
      throw_corruption("a directory does not fit its table");
    }
    const std::size_t child = choose(directory, rows.begin);
    if (child + 1 < directory.size()) {
      next_key_ = directory.entry(child + 1).first_key();
    }
    rows = {rows.begin + directory.rows_before(child),
            rows.begin + directory.rows_before(child + 1)};
    page_entry_ = directory.entry(child);
    number = page_entry_->child();
  }
  page_rows_ = rows;
  if (number != page_number_) {
    page_number_ = number;
    page_ = nullptr;
  }
}

void Cursor::move_to_key(IdSpan key, bool or_equal) {
  const auto is_before = [&](const Id* first_key) {
    const std::strong_ordering order = compare_to_key(first_key, key);
    return order < 0 || (or_equal && order == 0);
  };
  const bool is_here = !page_rows_.empty() &&
                       (page_rows_.begin == 0 || is_before(page_entry_->first_key())) &&
                       (next_key_ == nullptr || !is_before(next_key_));
  if (!is_here) {
    descend([&](const Directory& directory, std::uint64_t /*first_row*/) {
      return directory.child_before(key, or_equal);
    });
  }
  if (page_ == nullptr) {
    load_page();
  }
}

RowRange Cursor::find(IdSpan key) {
  if (root_.rows == 0 || key.empty()) {
    return {0, root_.rows};
  }
  // A whole key is in one page at most. The rows of a shorter one may begin in the page before.
  move_to_key(key, key.size() == shape_.key_width);
  const RowRange within = page_->equal_range(key);
  RowRange found{page_rows_.begin + within.begin, page_rows_.begin + within.end};
  if (found.end == page_rows_.end && next_key_ != nullptr && compare_to_key(next_key_, key) == 0) {
    move_to_key(key, true);
    found.end = page_rows_.begin + page_->equal_range(key).end;
  }
  return found;
}

RowRange Cursor::page_around(std::uint64_t position) {
  if (position - page_rows_.begin >= page_rows_.size()) {
    if (position >= root_.rows) {
      throw_corruption("a table is shorter than expected");
    }
    descend([&](const Directory& directory, std::uint64_t first_row) {
      return directory.child_at(position - first_row);
    });
  }
  return page_rows_;
}

std::optional<IdRange> Cursor::page_range(std::size_t column) const {
  return page_entry_ ? std::optional(page_entry_->range(column, shape_)) : std::nullopt;
}

void Cursor::read(std::uint64_t position, std::size_t column, std::span<Id> out) {
  while (!out.empty()) {
    load_page_at(position);
    const std::size_t count = std::min<std::uint64_t>(out.size(), page_rows_.end - position);
    page_->column(column).decode(position - page_rows_.begin, out.first(count));
    position += count;
    out = out.subspan(count);
  }
}

void Cursor::load_page_at(std::uint64_t position) {
  page_around(position);
  if (page_ == nullptr) {
    load_page();
  }
}

void Cursor::load_page() {
  const Page& page = pages_.read(*state_, page_number_);
  if (page.width() != shape_.width || page.rows() != page_rows_.size()) {
    throw_corruption("a page does not fit its table");
  }
  page_ = &page;
}

}  // namespace quadrille::storage
