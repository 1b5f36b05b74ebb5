#include "storage/tables/table_builder.hpp"

#include "storage/pages/page.hpp"

namespace quadrille::storage {
namespace {

/// One patch for both, where `later` is against what `earlier` describes.
Patch following(const Patch& earlier, const Patch& later) {
  Patch both{earlier.base, earlier.base_rows, later.splice.after(earlier.splice)};
  const std::size_t step = std::max<std::size_t>(later.changed_rows(), 1);
  const std::size_t repeated = both.changed_rows() - std::min(both.changed_rows(), step);
  // If its past is unknown, the earlier patch is taken to have grown by steps like this one.
  const std::size_t estimate = repeated * repeated / (2 * step);
  both.repeated_rows = earlier.repeated_rows.value_or(estimate) + repeated;
  return both;
}

}  // namespace

TableBuilder::TableBuilder(Draft& draft, const TableShape& shape) : draft_(draft), shape_(shape) {}

TableBuilder::Level& TableBuilder::reach(std::size_t level) {
  while (levels_.size() <= level) {
    const std::size_t page_rows = draft_.database().options().page_rows;
    if (levels_.empty()) {
      levels_.reserve(4);
      levels_.push_back({std::max<std::size_t>(page_rows / 4, 1), page_rows, Splice(shape_.width)});
    } else {
      // Every commit changes a directory at each level, so they are kept smaller than pages.
      const std::size_t most = std::max<std::size_t>(page_rows / 8, 4);
      levels_.push_back(
          {std::max<std::size_t>(most / 4, 2), most, Splice(DirectoryEntry::width(shape_))});
    }
  }
  return levels_[level];
}

void TableBuilder::append(std::size_t level, IdSpan ids) {
  reach(level).waiting.add(ids);
  write_full_pages(level);
}

void TableBuilder::keep(std::size_t level, RowRange rows) {
  levels_[level].waiting.keep(rows);
  write_full_pages(level);
}

void TableBuilder::flatten(std::size_t level) {
  if (Level& here = levels_[level]; here.waiting.kept_rows() > 0) {
    here.waiting = here.source->node->flatten(here.waiting);
  }
}

void TableBuilder::write_full_pages(std::size_t level) {
  // A full page goes out only once enough follows it to start the next.
  while (levels_[level].waiting.rows() >= levels_[level].most + levels_[level].least) {
    write_page(level, levels_[level].most);
  }
}

void TableBuilder::write_page(std::size_t level, std::size_t count) {
  flatten(level);
  Splice& waiting = levels_[level].waiting;
  const IdSpan content = waiting.added().first(count * waiting.width());
  const PageNumber number = draft_.write(Page::encode(content, waiting.width()));
  const std::vector<Id> entry = level == 0 ? DirectoryEntry::of_rows(number, content, shape_)
                                           : DirectoryEntry::of_entries(number, content, shape_);
  waiting.remove_first(count);
  append(level + 1, entry);
}

std::unique_ptr<const Patch> TableBuilder::worthwhile_patch(std::size_t level) const {
  const Level& here = levels_[level];
  const std::size_t rows = here.waiting.rows();
  if (!here.source || 4 * here.waiting.added_rows() > rows) {
    return nullptr;
  }
  // A table's only page has no bounds to hand down, which it needs once it has a neighbour.
  if (level == 0 && here.source->entry.empty() && levels_.size() > 1) {
    return nullptr;
  }
  Patch patch{here.source->number, here.source->rows, here.waiting, 0};
  if (const Patch* earlier = here.source->node->patch()) {
    patch = following(*earlier, patch);
  }
  // Each patch repeats the one before. Once that has cost as much as the page, it starts afresh.
  if (4 * patch.changed_rows() > rows || patch.repeated_rows > rows) {
    return nullptr;
  }
  return std::make_unique<const Patch>(std::move(patch));
}

/// The cache is given the new node, which is cheaper to make from its source than from its base.
void TableBuilder::write_patch(std::size_t level, std::unique_ptr<const Patch> patch) {
  const OldNode source = *std::exchange(levels_[level].source, std::nullopt);
  const Splice splice = std::exchange(levels_[level].waiting, Splice(patch->splice.width()));
  if (source.number != patch->base) {
    draft_.drop(source.number);
  }
  BlockCache& cache = draft_.database().cache();
  cache.erase(source.number);
  const PageNumber number = draft_.write(patch->encode());
  if (level == 0) {
    const auto page = std::make_shared<const Page>(
        static_cast<const Page&>(*source.node).encode(splice), std::move(patch));
    cache.insert(number, page);
    append(level + 1, DirectoryEntry::of_spliced(number, *page, splice, source.entry, shape_));
  } else {
    std::vector<Id> entries = source.node->flatten(splice).take_added();
    append(level + 1, DirectoryEntry::of_entries(number, entries, shape_));
    cache.insert(number, std::make_shared<const Directory>(std::move(entries), splice.width(),
                                                           std::move(patch)));
  }
}

void TableBuilder::flush(std::size_t level) {
  if (levels_[level].waiting.rows() == 0) {
    return;
  }
  if (std::unique_ptr<const Patch> patch = worthwhile_patch(level)) {
    write_patch(level, std::move(patch));
  } else {
    write_page(level, levels_[level].waiting.rows());
  }
}

bool TableBuilder::try_flush_below(std::size_t level) {
  for (std::size_t below = 0; below < level; ++below) {
    const std::size_t rows = levels_[below].waiting.rows();
    if (rows > 0 && rows < levels_[below].least) {
      return false;
    }
    flush(below);
  }
  return true;
}

void TableBuilder::drop_source(std::size_t level) {
  flatten(level);
  if (const std::optional<OldNode> source = std::exchange(levels_[level].source, std::nullopt)) {
    draft_.drop(source->number, *source->node);
  }
}

void TableBuilder::open(std::size_t level, OldNode source) {
  reach(level);
  try_flush_below(level + 1);
  drop_source(level);
  levels_[level].source = std::move(source);
}

bool TableBuilder::try_keep_children(std::size_t level, RowRange children) {
  if (!try_flush_below(level)) {
    return false;
  }
  keep(level, children);
  return true;
}

TableRoot TableBuilder::finish() {
  TableRoot root;
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    const bool is_top = std::ranges::all_of(std::span(levels_).subspan(level + 1),
                                            [](auto& above) { return above.waiting.rows() == 0; });
    if (level > 0 && is_top && levels_[level].waiting.rows() == 1) {
      flatten(level);
      const DirectoryEntry top(levels_[level].waiting.added());
      root = {top.child(), static_cast<unsigned>(level - 1), top.rows()};
    } else {
      flush(level);
    }
    drop_source(level);
  }
  return root;
}

}  // namespace quadrille::storage
