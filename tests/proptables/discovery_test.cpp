#include <gmock/gmock.h>

#include "proptables/naming.hpp"
#include "quadrille/quadrille.hpp"

namespace quadrille {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

/// Turtle in which `#` is replaced by each number in turn.
std::string repeated(std::string_view statements, int first, int end) {
  std::string text;
  for (int number = first; number < end; ++number) {
    for (const char character : statements) {
      text += character == '#' ? std::to_string(number) : std::string(1, character);
    }
    text += '\n';
  }
  return text;
}

class Discovery : public ::testing::Test {
 protected:
  void load(const std::string& turtle, Layout layout = Layout::automatic) {
    store.load(Input::text("PREFIX : <http://example.org/>\n" + turtle), {.layout = layout});
  }
  void update(const std::string& request) {
    store.update("PREFIX : <http://example.org/> " + request);
  }

  /// Such as `book 20: title 20, price 18+2`, where 2 rows have several prices.
  [[nodiscard]] std::vector<std::string> tables() const {
    std::vector<std::string> lines;
    for (const TableInfo& table : store.snapshot().tables().tables) {
      std::string line = table.name + ' ' + std::to_string(table.rows);
      for (const ColumnInfo& column : table.columns) {
        line += (&column == table.columns.data() ? ": " : ", ") + column.name + ' ' +
                std::to_string(column.values) +
                (column.several > 0 ? '+' + std::to_string(column.several) : "");
      }
      lines.push_back(line);
    }
    return lines;
  }

  Store store = Store::in_memory();
};

TEST_F(Discovery, MakesAColumnOfEachMostlySingleAndCommonProperty) {
  load(repeated(":b# a :Book; :title '#'; :price #; :tag 1, 2 .", 0, 40) +
       repeated(":b# :isbn # .", 0, 10) + ":b1 :price 1000; :oddity 1 .");
  EXPECT_THAT(tables(), ElementsAre("book 40: isbn 10, price 39+1, title 40"));
  EXPECT_EQ(store.snapshot().count(), 40 * 5 + 10 + 2);
}

TEST_F(Discovery, GivesATableTheColumnsThatItsSubjectsComeToNeed) {
  load(repeated(":b# a :Book; :title '#' .", 0, 60));
  update("INSERT DATA {" + repeated(":b# :isbn #; :tag 1, 2 .", 0, 40) +
         ":b1 :isbn 1000; :oddity 1 . :film :isbn 1 }");
  EXPECT_THAT(tables(), ElementsAre("book 60: title 60, isbn 39+1"));
  EXPECT_EQ(store.snapshot().count(), 60 * 2 + 40 * 3 + 3);
  EXPECT_TRUE(store.ask("PREFIX : <http://example.org/> ASK { :b1 :isbn 1, 1000; :title '1' }"));
  EXPECT_THAT(store.check(), IsEmpty());
}

TEST_F(Discovery, ClustersSubjectsThatHaveNoClass) {
  load(repeated("[] :latitude #; :longitude # .", 0, 30) +
       repeated("[] :latitude #; :longitude #; :altitude # .", 0, 10) + ":lone :latitude 1 .");
  EXPECT_THAT(tables(),
              ElementsAre("latitude_longitude 40: altitude 10, latitude 40, longitude 40"));
}

TEST_F(Discovery, PrefersTheLargestClassThatSaysSomething) {
  load(repeated(":a# a <http://www.w3.org/2002/07/owl\\u0023Thing>, :Animal, :Cat; :legs 4 .", 0,
                20) +
       repeated(":a# a <http://www.w3.org/2002/07/owl\\u0023Thing>, :Animal; :legs 2 .", 20, 30) +
       repeated(":r# a <http://www.w3.org/2002/07/owl\\u0023Thing>, :Rock; :mass # .", 0, 12));
  EXPECT_THAT(tables(), ElementsAre("animal 30: legs 30", "rock 12: mass 12"));
}

TEST_F(Discovery, MakesNoTableForAFewSubjectsOrWhenTurnedOff) {
  load(repeated(":b# a :Book; :title '#'; :price # .", 0, 9));
  load(repeated(":c# a :Car; :make '#'; :price # .", 0, 50), Layout::none);
  EXPECT_THAT(tables(), IsEmpty());
  EXPECT_EQ(store.snapshot().tables().coverage, 0);
}

TEST_F(Discovery, ALaterLoadFillsTheOldTablesAndAddsNewOnes) {
  load(repeated(":b# a :Book; :title '#' .", 0, 20));
  load(repeated(":b# a :Book; :title '#' .", 10, 30) +
       repeated(":x# a <urn:other:Book>; :title '#'; <urn:other:title> 1; :subject 2 .", 0, 10));
  EXPECT_THAT(tables(),
              ElementsAre("book 30: title 30", "book_2 10: subject_2 10, title 10, title_2 10"));
  EXPECT_EQ(store.snapshot().tables().coverage, 1);
}

TEST_F(Discovery, ValuesAndSubjectsMoveBetweenCellsAndTheTripleTable) {
  load(repeated(":b# a :Book; :title '#' .", 0, 10));
  update("INSERT DATA { :b0 :title 'second' . :new :title 'classless' }");
  EXPECT_THAT(tables(), ElementsAre("book 10: title 9+1"));
  update("DELETE DATA { :b0 :title '0' }; INSERT DATA { :new a :Book }");
  EXPECT_THAT(tables(), ElementsAre("book 11: title 11"));
  EXPECT_EQ(store.snapshot().tables().coverage, 1);
  update("DELETE DATA { :b0 a :Book . :b1 :title '1' }");
  EXPECT_THAT(tables(), ElementsAre("book 10: title 9"));
  EXPECT_TRUE(store.ask("ASK { <http://example.org/b0> <http://example.org/title> 'second' }"));
}

TEST(Naming, TakesTheLastWordOfAnIri) {
  for (const auto& [iri, name] :
       std::map<std::string, std::string>{{"http://example.org/ProductFeature", "product_feature"},
                                          {"http://example.org/terms#mbox_sha1sum", "mbox_sha1sum"},
                                          {"http://example.org/isbn-13/", "isbn_13"},
                                          {"urn:example:URL", "url"},
                                          {"http://purl.example/0000123", "_0000123"},
                                          {"http://example.org/名前", "名前"},
                                          {"http://example.org/%%", "unnamed"}}) {
    EXPECT_EQ(proptables::name_from_iri(iri), name);
  }
}

}  // namespace
}  // namespace quadrille
