#include "dictionary/tables.hpp"
#include "proptables/layout.hpp"
#include "storage/quads/quad_order.hpp"
#include "storage/tables/cursor.hpp"
#include "storage/tables/table_editor.hpp"
#include "tests/reliability/file_damage.hpp"
#include "tests/reliability/reliability_test.hpp"

namespace quadrille::testing {
namespace {

using proptables::TableLayout;
using storage::Draft;
using storage::TableShape;

std::vector<Id> take_first_row(Draft& draft, const TableShape& shape) {
  const std::shared_ptr<const storage::State> state = draft.state();
  storage::Cursor cursor(*state, shape);
  std::vector<Id> row(shape.width);
  for (std::size_t column = 0; column < shape.width; ++column) {
    row[column] = cursor.at(0, column);
  }
  storage::TableEditor editor(draft, shape);
  editor.erase(IdSpan(row).first(shape.key_width));
  editor.finish();
  return row;
}

void shift_last_cell(Draft& draft, const TableShape& shape, std::uint64_t distance) {
  std::vector<Id> row = take_first_row(draft, shape);
  row.back() = Id{bits_of(row.back()) + distance};
  storage::TableEditor editor(draft, shape);
  editor.put(row);
  editor.finish();
}

/// A store in which every kind of table has rows.
class CheckTest : public ReliabilityTest {
 public:
  void SetUp() override {
    std::string trig = "PREFIX : <urn:> :kettle :says <<( :teapot :is 'hot'@en )>> .";
    for (int number = 0; number < 60; ++number) {
      const std::string name = std::to_string(number);
      trig += ":shop { :item" + name;
      trig += " a :Item ; :label 'item " + name + "' }";
    }
    Store sound = Store::open(scratch / "sound", {.page_rows = 8});
    sound.load(Input::text(trig, "shop.trig"));
    sound.update("INSERT DATA { <urn:kettle> <urn:is> <urn:new> }");
    ASSERT_THAT(sound.check(), IsEmpty());
    const auto database = open_database(scratch / "sound", OpenMode::read_only);
    property_table = TableLayout::of(storage::State(database, database->read_root())).shape(0);
  }

  /// What the check says of the store once `damage` has been committed to it.
  std::vector<std::string> problems_after(const std::function<void(Draft&)>& damage) {
    copy_folder(scratch / "sound", store);
    {
      const auto database = open_database(store, OpenMode::read_write);
      Draft draft(storage::State(database, database->read_root()), 1 << 20);
      damage(draft);
      draft.commit();
    }
    return Store::open(store, {.mode = OpenMode::read_only}).check();
  }

  [[nodiscard]] std::vector<TableShape> all_shapes() const {
    return {storage::gpso.shape,
            storage::gspo.shape,
            storage::gpos.shape,
            storage::gosp.shape,
            storage::spog.shape,
            storage::posg.shape,
            storage::ospg.shape,
            storage::named_graphs_shape,
            proptables::subject_homes_shape,
            dictionary::term_index_shape,
            dictionary::recent_terms_shape,
            dictionary::text_pages_shape,
            dictionary::streams_shape,
            dictionary::stream_index_shape,
            dictionary::triple_terms_shape(0),
            dictionary::triple_terms_shape(1),
            dictionary::triple_terms_shape(2),
            property_table};
  }

  TableShape property_table;

 private:
  static std::shared_ptr<storage::Database> open_database(const fs::path& path, OpenMode mode) {
    return std::make_shared<storage::Database>(storage::DatabaseOptions{path, mode});
  }
};

TEST_F(CheckTest, FindsAMissingOrAChangedRowInEveryKindOfTable) {
  for (const TableShape& shape : all_shapes()) {
    SCOPED_TRACE(static_cast<int>(shape.number));
    EXPECT_FALSE(problems_after([&](Draft& draft) { take_first_row(draft, shape); }).empty());
    EXPECT_FALSE(problems_after([&](Draft& draft) { shift_last_cell(draft, shape, 1); }).empty());
  }
}

TEST_F(CheckTest, NamesAnIndexThatIsOutOfStepAndExitsWith3) {
  EXPECT_THAT(problems_after([](Draft& draft) { take_first_row(draft, storage::gosp.shape); }),
              ElementsAre(HasSubstr("the index gosp: it holds 121 statements")));
  const Ending ending = run_program({"check", store});
  EXPECT_EQ(ending.status, 3);
  EXPECT_THAT(ending.output, HasSubstr("the index gosp"));
}

TEST_F(CheckTest, NamesAWrongStatistic) {
  const auto miscount_column = [](Draft& draft) {
    TableLayout layout = TableLayout::of(*draft.state());
    ++layout.counts({0, 0}).values;
    layout.store_in(draft);
  };
  EXPECT_THAT(problems_after(miscount_column), ElementsAre(HasSubstr("statistics of the column")));
  const auto miscount_table = [](Draft& draft) {
    storage::TableRoot table = draft.state()->root().table(storage::TableNumber::gpos);
    ++table.rows;
    draft.set_table(storage::TableNumber::gpos, table);
  };
  EXPECT_THAT(problems_after(miscount_table), ElementsAre(HasSubstr("miscounts its rows")));
}

TEST_F(CheckTest, NamesAMissingRecord) {
  const auto lose_prefixes = [](Draft& draft) {
    draft.set_record(storage::RecordNumber::prefixes, "any");
    draft.drop(draft.state()->root().record(storage::RecordNumber::prefixes));
  };
  EXPECT_THAT(problems_after(lose_prefixes), ElementsAre(HasSubstr("is missing")));
}

TEST_F(CheckTest, NamesAMissingTerm) {
  EXPECT_THAT(problems_after([&](Draft& draft) { shift_last_cell(draft, property_table, 1000); }),
              Contains(HasSubstr("a term that is not in the dictionary")));
}

TEST_F(CheckTest, NamesALeakedAMissingAndAGarbledPage) {
  EXPECT_THAT(problems_after([](Draft& draft) { draft.write("leaked"); }),
              ElementsAre(HasSubstr("nothing reaches")));
  const auto lose_page = [](Draft& draft) {
    draft.drop(draft.state()->root().table(storage::TableNumber::gosp).page);
  };
  EXPECT_THAT(problems_after(lose_page), ElementsAre(HasSubstr("is missing")));
  const auto garble_page = [](Draft& draft) {
    draft.set_table(storage::TableNumber::gosp, {draft.write("garbled"), 0, 1});
  };
  EXPECT_THAT(problems_after(garble_page), ElementsAre(HasSubstr("the index gosp")));
}

TEST_F(CheckTest, NamesADirectoryOfAnotherTable) {
  const auto swap_tree = [](Draft& draft) {
    draft.set_table(storage::TableNumber::gosp,
                    draft.state()->root().table(storage::TableNumber::term_index));
  };
  EXPECT_THAT(problems_after(swap_tree), ElementsAre(HasSubstr("does not fit its table")));
}

TEST_F(CheckTest, ReadsTheDiskAndNotTheCache) {
  ledger::advance(store, 4);
  const Store reader = Store::open(store, {.mode = OpenMode::read_only});
  ASSERT_EQ(ledger::audit(reader.snapshot()), 4);
  flip_byte(files_under(store, ".sst").back(), 10);
  EXPECT_THAT(reader.check(), Contains(HasSubstr("checksum mismatch")));
  EXPECT_EQ(run_program({"check", store}).status, 3);
}

}  // namespace
}  // namespace quadrille::testing
