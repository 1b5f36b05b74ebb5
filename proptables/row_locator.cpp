#include "proptables/row_locator.hpp"

namespace quadrille::proptables {

RowLocator::RowLocator(const storage::State& state, const TableLayout& layout)
    : state_(&state),
      layout_(&layout),
      homes_(state, subject_homes_shape),
      cursors_(layout.tables().size()) {}

storage::Cursor& RowLocator::cursor(std::size_t table) {
  if (cursors_[table] == nullptr) {
    cursors_[table] = std::make_unique<storage::Cursor>(*state_, layout_->shape(table));
  }
  return *cursors_[table];
}

std::optional<RowPlace> RowLocator::locate(Id graph, Id subject) {
  // Subjects that are asked for together tend to share a table, which saves asking for their home.
  if (likely_table_) {
    if (const RowRange rows = cursor(*likely_table_).find({graph, subject}); !rows.empty()) {
      return RowPlace{*likely_table_, rows.begin};
    }
    likely_table_.reset();
  }
  const RowRange home = homes_.find({graph, subject});
  if (home.empty()) {
    return std::nullopt;
  }
  const std::size_t table = bits_of(homes_.at(home.begin, subject_homes_shape.key_width));
  const RowRange rows = table < cursors_.size() ? cursor(table).find({graph, subject}) : RowRange();
  if (rows.empty()) {
    storage::throw_corruption("a subject is missing from its table");
  }
  likely_table_ = table;
  return RowPlace{table, rows.begin};
}

}  // namespace quadrille::proptables
