#include "storage/tables/table_check.hpp"

#include "quadrille/error.hpp"
#include "storage/pages/directory.hpp"
#include "storage/pages/page.hpp"

namespace quadrille::storage {
namespace {

class TreeWalk {
 public:
  TreeWalk(StoreCheck& check, const TableShape& shape, std::string_view name,
           const std::function<void(IdSpan)>& visit)
      : check_(check), shape_(shape), name_(name), visit_(visit) {}

  /// Returns the entry that a directory ought to have for the subtree.
  std::vector<Id> walk(PageNumber number, unsigned height) {
    if (height == 0) {
      return walk_page(number);
    }
    const std::shared_ptr<const Directory> directory = check_.state().read<Directory>(number);
    note_node(number, *directory);
    require_fit(*directory, shape_);
    std::vector<Id> entries;
    for (std::size_t child = 0; child < directory->size(); ++child) {
      const DirectoryEntry stated = directory->entry(child);
      const std::vector<Id> actual = walk(stated.child(), height - 1);
      check_.expect(stated.covers(DirectoryEntry(actual), shape_), name_,
                    "a directory misdescribes a page");
      entries.insert(entries.end(), actual.begin(), actual.end());
    }
    return DirectoryEntry::of_entries(number, entries, shape_);
  }

 private:
  void note_node(PageNumber number, const Node& node) {
    check_.note_page(number);
    if (const Patch* patch = node.patch()) {
      check_.note_page(patch->base);
    }
  }

  std::vector<Id> walk_page(PageNumber number) {
    const std::shared_ptr<const Page> page = check_.state().read<Page>(number);
    note_node(number, *page);
    require_fit(*page, shape_);
    const std::vector<Id> rows = page->decode();
    for (std::size_t start = 0; start < rows.size(); start += shape_.width) {
      const IdSpan row(&rows[start], shape_.width);
      check_.expect(last_key_.empty() || compare_to_key(row.data(), last_key_) > 0, name_,
                    "its rows are out of order");
      last_key_.assign(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(shape_.key_width));
      visit_(row);
    }
    return DirectoryEntry::of_rows(number, rows, shape_);
  }

  StoreCheck& check_;
  const TableShape& shape_;
  std::string_view name_;
  const std::function<void(IdSpan)>& visit_;
  std::vector<Id> last_key_;
};

}  // namespace

void StoreCheck::report(std::string_view part, std::string_view problem) {
  constexpr std::size_t max_problems = 100;
  const std::string text = std::string(part) + ": " + std::string(problem);
  if (problems_.size() < max_problems &&
      std::find(problems_.begin(), problems_.end(), text) == problems_.end()) {
    problems_.push_back(text);
  }
}

bool StoreCheck::attempt(std::string_view part, const std::function<void()>& step) {
  try {
    step();
    return true;
  } catch (const CorruptionError& error) {
    report(part, error.what());
  } catch (const IoError& error) {
    report(part, error.what());
  }
  is_complete_ = false;
  return false;
}

bool StoreCheck::walk(const TableShape& shape, std::string_view name,
                      const std::function<void(IdSpan)>& visit) {
  walked_.push_back(shape.number);
  const TableRoot root = state_.root().table(shape.number);
  return root.rows == 0 || attempt(name, [&] {
           const std::vector<Id> top =
               TreeWalk(*this, shape, name, visit).walk(root.page, root.height);
           expect(DirectoryEntry(top).rows() == root.rows, name, "the root miscounts its rows");
         });
}

void StoreCheck::note_page(PageNumber number) {
  workspace_.poll();
  reached_.push_back(number);
}

void StoreCheck::check_pages() {
  if (!is_complete_) {
    return;
  }
  for (const auto& [number, table] : state_.root().tables) {
    expect(std::find(walked_.begin(), walked_.end(), number) != walked_.end(), "the root",
           "it has a table of no known kind");
  }
  std::ranges::remove_copy(state_.root().records, std::back_inserter(reached_), PageNumber{});
  std::sort(reached_.begin(), reached_.end());
  const auto repeats = std::ranges::unique(reached_);
  expect(repeats.empty(), "the pages", "one is reached twice");
  reached_.erase(repeats.begin(), repeats.end());
  // Those from next_page on belong to a write in progress, or to one that the next writer undoes.
  attempt("the pages", [&] {
    std::size_t found = 0;
    state_.for_each_page([&](PageNumber number) {
      workspace_.poll();
      const bool is_reached = std::binary_search(reached_.begin(), reached_.end(), number);
      expect(
          is_reached == (number < state_.root().next_page), "the pages",
          is_reached ? "one lies beyond the last commit" : "some are stored that nothing reaches");
      found += is_reached ? 1 : 0;
    });
    expect(found == reached_.size(), "the pages", "one that is reached is missing");
  });
}

}  // namespace quadrille::storage
