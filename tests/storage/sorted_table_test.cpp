#include <map>

#include <gtest/gtest.h>

#include "quadrille/error.hpp"
#include "storage/tables/cursor.hpp"
#include "storage/tables/table_check.hpp"
#include "storage/tables/table_editor.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random.hpp"

namespace quadrille::storage {
namespace {

constexpr TableShape test_shape{TableNumber::first_property_table, 3, 2};
using TableKey = std::array<Id, 2>;
using TableModel = std::map<TableKey, Id>;

std::shared_ptr<const State> open_state(const std::filesystem::path& directory,
                                        std::size_t page_rows, std::size_t cache_bytes = 1 << 16) {
  auto database = std::make_shared<Database>(
      DatabaseOptions{.directory = directory, .cache_bytes = cache_bytes, .page_rows = page_rows});
  return std::make_shared<const State>(database, database->read_root());
}

TableKey random_key(testing::Random& random) {
  return {Id{1 + random.below(12)}, Id{1 + random.below(60)}};
}

/// Some rounds mostly grow the table and others mostly shrink it, in scattered rows or in a run.
void edit_randomly(Draft& draft, TableModel& model, testing::Random& random) {
  std::map<TableKey, Id> changes;
  const std::uint64_t erasures_in_ten = random.pick(std::array{0, 1, 5, 9, 10});
  const Id band{random.one_in(3) ? 1 + random.below(12) : 0};
  for (std::uint64_t left = random.below(random.one_in(3) ? 1500 : 6); left > 0; --left) {
    TableKey key = random_key(random);
    key[0] = band == no_id ? key[0] : band;
    changes[key] = random.below(10) < erasures_in_ten ? no_id : Id{1 + random.below(1000)};
  }
  TableEditor editor(draft, test_shape);
  for (const auto& [key, value] : changes) {
    if (value == no_id) {
      editor.erase(key);
      model.erase(key);
    } else {
      editor.put({key[0], key[1], value});
      model[key] = value;
    }
  }
  editor.finish();
}

void expect_table(const State& state, const TableModel& model, testing::Random& random) {
  Cursor cursor(state, test_shape);
  ASSERT_EQ(cursor.rows(), model.size());
  std::uint64_t row = 0;
  for (const auto& [key, value] : model) {
    ASSERT_EQ((TableKey{cursor.at(row, 0), cursor.at(row, 1)}), key);
    ASSERT_EQ(cursor.at(row++, 2), value);
    const IdRange range = cursor.page_range(2).value_or(IdRange{value, value});
    ASSERT_TRUE(range.low <= value && value <= range.high);
  }
  const auto rank = [&](const TableKey& key) {
    return static_cast<std::uint64_t>(std::distance(model.begin(), model.lower_bound(key)));
  };
  for (int probe = 0; probe < 10; ++probe) {
    const TableKey key = random_key(random);
    ASSERT_EQ(cursor.find(key).begin, rank(key));
    ASSERT_EQ(cursor.find(key).size(), model.count(key));
    ASSERT_EQ(cursor.find({key[0]}).begin, rank({key[0], no_id}));
    ASSERT_EQ(cursor.find({key[0]}).end, rank({Id{bits_of(key[0]) + 1}, no_id}));
  }
}

/// Returns the number of pages and bases in a subtree, having checked that none is too empty or too
/// full.
std::size_t count_pages(const State& state, PageNumber number, unsigned height, bool is_rightmost) {
  const std::size_t most = state.database()->options().page_rows;
  if (height == 0) {
    const auto page = state.read<Page>(number);
    const std::size_t rows = page->rows();
    EXPECT_TRUE(rows <= most + most / 4 && (is_rightmost || rows >= most / 4)) << rows << " rows";
    return page->patch() != nullptr ? 2 : 1;
  }
  const auto directory = state.read<Directory>(number);
  EXPECT_TRUE(is_rightmost || directory->size() >= 2);
  std::size_t pages = directory->patch() != nullptr ? 2 : 1;
  for (std::size_t child = 0; child < directory->size(); ++child) {
    pages += count_pages(state, directory->entry(child).child(), height - 1,
                         is_rightmost && child + 1 == directory->size());
  }
  return pages;
}

std::size_t count_stored_pages(Database& database) {
  std::size_t pages = 0;
  const std::shared_ptr<Pin> pin = database.pin();
  const auto end = static_cast<std::uint64_t>(database.allocate_page());
  for (std::uint64_t number = 0; number < end; ++number) {
    try {
      pages += database.read_page(PageNumber{number}, *pin).empty() ? 0 : 1;
    } catch (const CorruptionError&) {
      continue;
    }
  }
  return pages;
}

TEST(SortedTable, AgreesWithAMapAcrossCommitsRollbacksSnapshotsAndReopening) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(10); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    testing::Random random(seed);
    const testing::ScratchDirectory scratch;
    const std::size_t page_rows = std::array{2, 8, 40, 64, 300}[seed % 5];
    auto state = open_state(scratch.path(), page_rows);
    TableModel model;
    std::vector<std::pair<std::shared_ptr<const State>, TableModel>> snapshots;
    for (int round = 0; round < 40; ++round) {
      if (random.one_in(10)) {
        snapshots.clear();
        state.reset();
        state = open_state(scratch.path(), page_rows);
      }
      Draft draft(*state, random.one_in(4) ? 4096 : 1 << 20);
      TableModel edited = model;
      edit_randomly(draft, edited, random);
      snapshots.emplace_back(draft.state(), edited);
      draft.save();
      TableModel further = edited;
      edit_randomly(draft, further, random);
      if (random.one_in(2)) {
        draft.restore();
      } else {
        draft.release();
        edited = further;
      }
      if (!random.one_in(5)) {
        state = draft.commit();
        model = edited;
      }
      ASSERT_NO_FATAL_FAILURE(expect_table(*state, model, random));
      const auto& [old_state, old_model] = random.pick(snapshots);
      ASSERT_NO_FATAL_FAILURE(expect_table(*old_state, old_model, random));
    }
    const TableRoot root = state->root().table(test_shape.number);
    const std::size_t reachable =
        root.rows == 0 ? 0 : count_pages(*state, root.page, root.height, true);
    EXPECT_EQ(count_stored_pages(*state->database()), reachable);
  }
}

/// A table whose every other key is taken.
class LargeTable : public ::testing::Test {
 protected:
  static constexpr std::uint64_t keys = 200'000;

  void SetUp() override { put_rows(0, keys, Id{1}); }

  void put_rows(std::uint64_t first, std::uint64_t end, Id value) {
    Draft draft(*state, 1 << 24);
    TableEditor editor(draft, test_shape);
    for (std::uint64_t key = first; key < end; key += 2) {
      editor.put({Id{1}, Id{key}, Id{bits_of(value) + key * key % 1000}});
    }
    editor.finish();
    state = draft.commit();
  }

  /// Those that are still stored.
  [[nodiscard]] std::vector<std::string> pages_from(PageNumber first) const {
    std::vector<std::string> pages;
    state->for_each_page([&](PageNumber number) {
      if (number >= first) {
        pages.push_back(state->database()->read_page(number, *state->database()->pin()));
      }
    });
    return pages;
  }

  testing::ScratchDirectory scratch;
  std::shared_ptr<const State> state = open_state(scratch.path(), 256);
};

TEST_F(LargeTable, OneRowWritesOnePathOfSmallPatches) {
  const PageNumber first = state->root().next_page;
  put_rows(50'001, 50'002, Id{5});
  const std::vector<std::string> written = pages_from(first);
  EXPECT_EQ(written.size(), state->root().table(test_shape.number).height + 1);
  for (const std::string& bytes : written) {
    EXPECT_NE(Patch::base_of(bytes), PageNumber{});
    EXPECT_LT(bytes.size(), 80);
  }
}

TEST_F(LargeTable, PatchesStaySmallAndTheirBasesGoWithThem) {
  const PageNumber first = state->root().next_page;
  for (std::uint64_t key = 50'001; key < 50'600; key += 2) {
    put_rows(key, key + 1, Id{key});
    for (const std::string& bytes : pages_from(first)) {
      ASSERT_TRUE(Patch::base_of(bytes) == PageNumber{} || bytes.size() < 400) << key;
    }
  }
  state.reset();
  state = open_state(scratch.path(), 256);
  StoreCheck check(*state, {});
  check.walk(test_shape, "the table", [](IdSpan /*row*/) {});
  check.check_pages();
  EXPECT_EQ(check.problems(), std::vector<std::string>());
  EXPECT_EQ(Cursor(*state, test_shape).rows(), keys / 2 + 300);

  Draft draft(*state, 1 << 24);
  drop_table(draft, test_shape.number);
  state = draft.commit();
  EXPECT_EQ(pages_from({}).size(), 0);
}

TEST_F(LargeTable, APatchIsRepeatedUntilThatHasCostAsMuchAsItsPage) {
  // Only a patch that stays in the cache remembers its past.
  state.reset();
  state = open_state(scratch.path(), 256, 1 << 24);
  constexpr std::uint64_t page_start = 51'200;
  put_rows(page_start + 1, page_start + 61, Id{5});
  int commits = 0;
  for (bool is_patched = true; is_patched && commits < 100; ++commits) {
    const PageNumber first = state->root().next_page;
    put_rows(page_start + 1, page_start + 2, Id{6});
    is_patched = Patch::base_of(pages_from(first).front()) != PageNumber{};
  }
  EXPECT_EQ(commits, 10) << "each repeats 29 rows, of a page of 286";
}

TEST(SortedTable, AnOnlyPageThatGainsANeighbourGetsTrueBounds) {
  const testing::ScratchDirectory scratch;
  Draft draft(*open_state(scratch.path(), 64), 1 << 20);
  for (const auto& [first, count] : {std::pair(1000U, 60U), std::pair(1U, 80U)}) {
    TableEditor editor(draft, test_shape);
    for (std::uint64_t key = first; key < first + count; ++key) {
      editor.put({Id{1}, Id{key}, Id{key}});
    }
    editor.finish();
  }
  const std::shared_ptr<const State> state = draft.commit();
  Cursor cursor(*state, test_shape);
  ASSERT_EQ(cursor.at(139, 2), Id{1059});
  EXPECT_EQ(cursor.page_range(2).value_or(IdRange()).high, Id{1059});
}

TEST_F(LargeTable, ADraftOfAnEarlierStateIsRefused) {
  const std::shared_ptr<const State> earlier = state;
  put_rows(1, 2, Id{5});
  state = earlier;
  EXPECT_THROW(put_rows(3, 4, Id{5}), IoError);
}

TEST(Database, DiscardsPagesThatNoCommitReachesOnOpening) {
  const testing::ScratchDirectory scratch;
  {
    const auto state = open_state(scratch.path(), 8);
    const PageBytes orphan{state->database()->allocate_page(), "left behind"};
    state->database()->ingest({&orphan, 1});
    ASSERT_EQ(count_stored_pages(*state->database()), 1);
  }
  const auto state = open_state(scratch.path(), 8);
  for (int skipped = 0; skipped < 10; ++skipped) {
    state->database()->allocate_page();
  }
  EXPECT_EQ(count_stored_pages(*state->database()), 0);
}

}  // namespace
}  // namespace quadrille::storage
