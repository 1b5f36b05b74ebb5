#include "storage/table_builder.hpp"

#include "storage/page.hpp"

namespace quadrille::storage {

TableBuilder::TableBuilder(Draft& draft, const TableShape& shape) : draft_(draft), shape_(shape) {
  const std::size_t most = draft.database().options().page_rows;
  levels_.push_back({shape.width, std::max<std::size_t>(most / 4, 1), most});
}

void TableBuilder::append(std::size_t level, IdSpan ids) {
  while (levels_.size() <= level) {
    // Every commit rewrites a directory at each level, so they are kept smaller than pages.
    const std::size_t most = std::max<std::size_t>(levels_[0].most / 8, 4);
    levels_.push_back({DirectoryEntry::width(shape_), std::max<std::size_t>(most / 4, 2), most});
  }
  levels_[level].ids.insert(levels_[level].ids.end(), ids.begin(), ids.end());
  // A full page goes out only once enough follows it to start the next.
  const std::size_t enough = (levels_[level].most + levels_[level].least) * levels_[level].width;
  while (levels_[level].ids.size() >= enough) {
    write_page(level, levels_[level].most);
  }
}

void TableBuilder::write_page(std::size_t level, std::size_t count) {
  std::vector<Id>& waiting = levels_[level].ids;
  const IdSpan content(waiting.data(), count * levels_[level].width);
  const PageNumber number = draft_.write(Page::encode(content, levels_[level].width));
  const std::vector<Id> entry = level == 0 ? DirectoryEntry::of_rows(number, content, shape_)
                                           : DirectoryEntry::of_entries(number, content, shape_);
  waiting.erase(waiting.begin(), waiting.begin() + std::ssize(content));
  append(level + 1, entry);
}

void TableBuilder::flush(std::size_t level) {
  if (levels_[level].size() > levels_[level].most) {
    write_page(level, levels_[level].size() / 2);
  }
  if (levels_[level].size() > 0) {
    write_page(level, levels_[level].size());
  }
}

bool TableBuilder::try_add_subtree(const DirectoryEntry& subtree, unsigned height) {
  for (std::size_t level = 0; level <= height && level < levels_.size(); ++level) {
    if (!levels_[level].ids.empty() && levels_[level].size() < levels_[level].least) {
      return false;
    }
    flush(level);
  }
  append(height + 1, subtree.ids());
  return true;
}

TableRoot TableBuilder::finish() {
  flush(0);
  for (std::size_t level = 1; level < levels_.size(); ++level) {
    if (level + 1 == levels_.size() && levels_[level].size() == 1) {
      const DirectoryEntry top(levels_[level].ids);
      return {top.child(), static_cast<unsigned>(level - 1), top.rows()};
    }
    flush(level);
  }
  return {};
}

}  // namespace quadrille::storage
