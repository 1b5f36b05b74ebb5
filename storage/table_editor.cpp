#include "storage/table_editor.hpp"

#include "storage/page.hpp"

namespace quadrille::storage {
namespace {

void drop_subtree(Draft& draft, const State& state, PageNumber number, unsigned height) {
  if (height > 0) {
    const std::shared_ptr<const Directory> directory = state.read<Directory>(number);
    for (std::size_t child = 0; child < directory->size(); ++child) {
      drop_subtree(draft, state, directory->entry(child).child(), height - 1);
    }
  }
  draft.drop(number);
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
  carry_rows(rows_.size());
  while (!path_.empty()) {
    pass_subtree(true);
    carry_rows(rows_.size());
  }
  draft_.set_table(shape_.number, builder_.finish());
}

bool TableEditor::is_past_old_rows() const {
  return started_ && path_.empty() && next_row_ == rows_.size();
}

void TableEditor::open(PageNumber number, unsigned height) {
  if (height > 0) {
    path_.push_back({old_->read<Directory>(number), 0, height - 1});
    if (path_.back().directory->width() != DirectoryEntry::width(shape_)) {
      throw_corruption("a directory does not fit its table");
    }
  } else {
    const std::shared_ptr<const Page> page = old_->read<Page>(number);
    if (page->width() != shape_.width) {
      throw_corruption("a page does not fit its table");
    }
    rows_ = page->decode();
    next_row_ = 0;
    has_opened_page_ = true;
  }
  draft_.drop(number);
}

void TableEditor::pass_subtree(bool may_keep) {
  OpenDirectory& parent = path_.back();
  const DirectoryEntry subtree = parent.directory->entry(parent.next++);
  const PageNumber number = subtree.child();
  const unsigned height = parent.child_height;
  const bool kept = may_keep && builder_.try_add_subtree(subtree, height);
  if (parent.next == parent.directory->size()) {
    path_.pop_back();
  }
  if (!kept) {
    open(number, height);
  }
}

const Id* TableEditor::key_after_next_subtree() const {
  const OpenDirectory& parent = path_.back();
  if (parent.next + 1 < parent.directory->size()) {
    return parent.directory->entry(parent.next + 1).first_key();
  }
  if (path_.size() == 1) {
    return nullptr;
  }
  const OpenDirectory& above = path_[path_.size() - 2];
  return above.directory->entry(above.next).first_key();
}

void TableEditor::advance_past(IdSpan key) {
  if (!started_) {
    started_ = true;
    if (const TableRoot root = old_->root().table(shape_.number); root.rows > 0) {
      open(root.page, root.height);
    }
  }
  while (true) {
    std::size_t end = next_row_;
    while (end < rows_.size() && compare_to_key(&rows_[end], key) < 0) {
      end += shape_.width;
    }
    carry_rows(end);
    if (end < rows_.size()) {
      next_row_ += compare_to_key(&rows_[end], key) == 0 ? shape_.width : 0;
      return;
    }
    if (path_.empty()) {
      return;
    }
    // A key between two pages goes to the end of the first.
    const Id* next_key = path_.back().directory->entry(path_.back().next).first_key();
    if (has_opened_page_ && compare_to_key(next_key, key) > 0) {
      return;
    }
    const Id* key_after = key_after_next_subtree();
    pass_subtree(key_after != nullptr && compare_to_key(key_after, key) <= 0);
  }
}

void TableEditor::carry_rows(std::size_t end) {
  if (end > next_row_) {
    builder_.add_rows(IdSpan(rows_).subspan(next_row_, end - next_row_));
    next_row_ = end;
  }
}

}  // namespace quadrille::storage
