#include "storage/tables/table_editor.hpp"

namespace quadrille::storage {
namespace {

void drop_subtree(Draft& draft, const State& state, PageNumber number, unsigned height) {
  if (height == 0) {
    draft.drop(number, *state.read<Page>(number));
    return;
  }
  const std::shared_ptr<const Directory> directory = state.read<Directory>(number);
  for (std::size_t child = 0; child < directory->size(); ++child) {
    drop_subtree(draft, state, directory->entry(child).child(), height - 1);
  }
  draft.drop(number, *directory);
}

}  // namespace

void drop_table(Draft& draft, TableNumber table) {
  const std::shared_ptr<const State> state = draft.state();
  if (const TableRoot root = state->root().table(table); root.rows > 0) {
    drop_subtree(draft, *state, root.page, root.height);
    draft.set_table(table, {});
  }
}

TableEditor::TableEditor(Draft& draft, const TableShape& shape)
    : draft_(draft), shape_(shape), old_(draft.state()), builder_(draft, shape) {}

void TableEditor::put(IdSpan row) {
  advance_past(row.first(shape_.key_width));
  builder_.add_rows(row);
}

void TableEditor::put_all(IdSpan rows) {
  while (!rows.empty()) {
    const std::size_t count = is_past_old_rows() ? 256 : 1;
    const IdSpan piece = rows.first(std::min(rows.size(), count * shape_.width));
    advance_past(piece.first(shape_.key_width));
    builder_.add_rows(piece);
    rows = rows.subspan(piece.size());
  }
}

void TableEditor::erase(IdSpan key) {
  advance_past(key);
}

void TableEditor::finish() {
  if (!started_) {
    return;
  }
  carry_rows(rows_.end);
  while (!path_.empty()) {
    pass_children(path_.back().directory->size());
    carry_rows(rows_.end);
  }
  draft_.set_table(shape_.number, builder_.finish());
}

bool TableEditor::is_past_old_rows() const {
  return started_ && path_.empty() && rows_.empty();
}

void TableEditor::open(PageNumber number, unsigned height, IdSpan entry) {
  if (height > 0) {
    const std::shared_ptr<const Directory> directory = old_->read<Directory>(number);
    require_fit(*directory, shape_);
    path_.push_back({directory, 0, height});
    builder_.open(height, {number, directory, directory->size()});
    return;
  }
  page_ = old_->read<Page>(number);
  require_fit(*page_, shape_);
  rows_ = {0, page_->rows()};
  builder_.open(0, {number, page_, page_->rows(), {entry.begin(), entry.end()}});
}

void TableEditor::pass_children(std::size_t end) {
  const auto [directory, next, height] = path_.back();
  const bool are_kept = next < end && builder_.try_keep_children(height, {next, end});
  path_.back().next = are_kept ? end : next + 1;
  if (path_.back().next == directory->size()) {
    path_.pop_back();
  }
  if (!are_kept) {
    open(directory->entry(next).child(), height - 1, directory->entry(next).ids());
  }
}

std::size_t TableEditor::end_of_children_before(IdSpan key) const {
  if (path_.size() > 1) {
    const OpenDirectory& above = path_[path_.size() - 2];
    if (compare_to_key(above.directory->entry(above.next).first_key(), key) <= 0) {
      return path_.back().directory->size();
    }
  }
  return path_.back().directory->child_before(key, true);
}

void TableEditor::advance_past(IdSpan key) {
  if (!started_) {
    started_ = true;
    if (const TableRoot root = old_->root().table(shape_.number); root.rows > 0) {
      open(root.page, root.height, {});
    }
  }
  while (true) {
    if (!rows_.empty()) {
      const RowRange found = page_->equal_range(key, rows_);
      carry_rows(found.begin);
      if (!rows_.empty()) {
        rows_.begin = found.end;
        return;
      }
    }
    if (path_.empty()) {
      return;
    }
    // A key between two pages goes to the end of the first.
    const Id* next_key = path_.back().directory->entry(path_.back().next).first_key();
    if (page_ != nullptr && compare_to_key(next_key, key) > 0) {
      return;
    }
    pass_children(end_of_children_before(key));
  }
}

void TableEditor::carry_rows(std::uint64_t end) {
  if (end > rows_.begin) {
    builder_.keep_rows({std::exchange(rows_.begin, end), end});
  }
}

}  // namespace quadrille::storage
