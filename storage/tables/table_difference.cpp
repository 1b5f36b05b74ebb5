#include "storage/tables/table_difference.hpp"

#include "storage/pages/directory.hpp"
#include "storage/pages/page.hpp"

namespace quadrille::storage {
namespace {

/// What is left of a table: the rest of one page's rows, and then some subtrees.
class Remainder {
 public:
  struct Subtree {
    PageNumber page;
    unsigned height;
  };

  Remainder(const State& state, const TableShape& shape) : state_(state), shape_(shape) {
    if (const TableRoot root = state.root().table(shape.number); root.rows > 0) {
      subtrees_.push_back({root.page, root.height});
    }
  }

  [[nodiscard]] bool has_row() const { return next_ < rows_.size(); }
  [[nodiscard]] IdSpan row() const { return IdSpan(rows_).subspan(next_, shape_.width); }
  void pass_row() { next_ += shape_.width; }

  /// Null if a row comes first, or nothing is left.
  [[nodiscard]] const Subtree* subtree() const {
    return has_row() || subtrees_.empty() ? nullptr : &subtrees_.back();
  }
  void pass_subtree() { subtrees_.pop_back(); }

  void open_subtree() {
    const Subtree opened = subtrees_.back();
    subtrees_.pop_back();
    if (opened.height == 0) {
      const std::shared_ptr<const Page> page = state_.read<Page>(opened.page);
      require_fit(*page, shape_);
      rows_ = page->decode();
      next_ = 0;
      return;
    }
    const std::shared_ptr<const Directory> directory = state_.read<Directory>(opened.page);
    require_fit(*directory, shape_);
    for (std::size_t child = directory->size(); child-- > 0;) {
      subtrees_.push_back({directory->entry(child).child(), opened.height - 1});
    }
  }

 private:
  const State& state_;
  TableShape shape_;
  std::vector<Id> rows_;
  std::size_t next_ = 0;
  std::vector<Subtree> subtrees_;  // Last first.
};

}  // namespace

void for_each_difference(const State& before, const State& after, const TableShape& shape,
                         const std::function<void(IdSpan row, bool is_added)>& visit) {
  Remainder old_rows(before, shape);
  Remainder new_rows(after, shape);
  while (true) {
    const Remainder::Subtree* old_tree = old_rows.subtree();
    const Remainder::Subtree* new_tree = new_rows.subtree();
    if (old_tree != nullptr && new_tree != nullptr && old_tree->page == new_tree->page) {
      old_rows.pass_subtree();
      new_rows.pass_subtree();
    } else if (old_tree != nullptr &&
               (new_tree == nullptr || old_tree->height >= new_tree->height)) {
      old_rows.open_subtree();
    } else if (new_tree != nullptr) {
      new_rows.open_subtree();
    } else if (old_rows.has_row() && new_rows.has_row()) {
      const std::strong_ordering order = compare_to_key(old_rows.row().data(), new_rows.row());
      if (order != 0) {
        visit(order < 0 ? old_rows.row() : new_rows.row(), order > 0);
      }
      if (order <= 0) {
        old_rows.pass_row();
      }
      if (order >= 0) {
        new_rows.pass_row();
      }
    } else if (Remainder& rest = old_rows.has_row() ? old_rows : new_rows; rest.has_row()) {
      visit(rest.row(), &rest == &new_rows);
      rest.pass_row();
    } else {
      return;
    }
  }
}

}  // namespace quadrille::storage
