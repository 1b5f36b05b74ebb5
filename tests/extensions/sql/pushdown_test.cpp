#include <fmt/core.h>

#include "tests/extensions/sql/sql_test.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

/// Terms in Turtle, by the SQL type that a column of them gets.
const std::vector<Lines> term_families = {
    {"0", "1", "01", "2", "-3", "'1'^^xsd:int", "true", "false", "'1'^^xsd:boolean",
     "9007199254740993", "576460752303423488", "'one'^^xsd:integer", "'1.5'^^xsd:integer"},
    {"1", "1.0", "1.00", "1e0", "1.5", "0.3", "-0.0", "0.30000000000000004e0", "'1.5'^^xsd:float",
     "-2.999999", "'INF'^^xsd:double", "'NaN'^^xsd:double", "9007199254740993"},
    {"'a'", "'A'", "'a '", "'a'@en", "'a'@de--ltr", "'a'^^:custom", ":s1", "'x:s1'", "'x:s1'@en",
     "''", "'1'", "' 01 '", "'1.0'@en", "'0.3'", "'Inf'", "'true'", "_:b", "<<( :s1 :p 1 )>>"},
    {"'2020-01-01'^^xsd:date", "'2020-01-02+14:00'^^xsd:date", "'2020-01-01'",
     "'2020-01-01T23:30:00-14:00'^^xsd:dateTime", "'2020-01-02T00:00:00+14:00'^^xsd:dateTime",
     "'2020-01-01T00:00:00Z'^^xsd:dateTime", "'1999-12-31T12:00:00.5'^^xsd:dateTime",
     "'0001-01-01+14:00'^^xsd:date", "'9999-12-31-14:00'^^xsd:date", "'12020-01-01'^^xsd:date"},
};

const Lines sql_constants = {"0",
                             "1",
                             "1.0",
                             "1.5",
                             "-3",
                             "2",
                             "0.3",
                             "0.1 + 0.2",
                             "9007199254740992.0",
                             "9007199254740993",
                             "576460752303423488",
                             "9e999",
                             "-9e999",
                             "NULL",
                             "x'61'",
                             "'1'",
                             "' 1.0'",
                             "'01'",
                             "'a'",
                             "'A'",
                             "''",
                             "'x:s1'",
                             "'X:S1'",
                             "'x:s2'",
                             "'x:g1'",
                             "'x:p0'",
                             "'x:p2'",
                             "'true'",
                             "'one'",
                             "'NaN'",
                             "'é'",
                             "'2020'",
                             "'2020-01-01'",
                             "'2020-01-02'",
                             "'2020-01-01T23:30:00-14:00'",
                             "'0001-01-01'",
                             "'9999-12-31Z'",
                             "CAST(1 AS INTEGER)",
                             "CAST(1 AS TEXT)",
                             "CAST(0.3 AS REAL)"};

/// Makes irregular data, and queries that name tables as `@table`.
class RandomSql {
 public:
  explicit RandomSql(std::uint64_t seed) : random_(seed) {}

  static Schema schema() {
    std::vector<ColumnDefinition> columns;
    for (const std::string name : {"p0", "p1", "p2", "p3", "p4"}) {
      columns.push_back({name, Term::iri("x:" + name)});
    }
    return {.tables = {{"one", Term::iri("x:One"), columns},
                       {"two", Term::iri("x:Two"), {columns[0], columns[2]}},
                       {"rest", std::nullopt, {columns[1], columns[2], columns[4]}}},
            .links = {{"numbers", Term::iri("x:p1")}, {"texts", Term::iri("x:p2")}}};
  }

  /// With strays, a property has values of other families too.
  std::string data(std::uint64_t subjects, bool has_strays) {
    std::string text;
    for (std::uint64_t count = 0; count < subjects; ++count) {
      const std::string subject =
          random_.one_in(20) ? "_:b" : ":s" + std::to_string(random_.below(subjects));
      text += random_.pick(Lines{"", "", "", ":g1", ":g2"}) + " { ";
      text += subject + " a " + random_.pick(Lines{":One", ":One", ":Two", ":One, :Two", ":Other"});
      for (std::size_t property = 0; property < 5; ++property) {
        for (int values = random_.pick(std::array{0, 1, 1, 1, 1, 2}); values > 0; --values) {
          const bool is_mixed = property == 4 || (has_strays && random_.one_in(3));
          text += " ; :p" + std::to_string(property) + ' ' +
                  random_.pick(is_mixed ? random_.pick(term_families) : term_families[property]);
        }
      }
      text += " }\n";
    }
    return text;
  }

  std::string query() {
    const auto& [table, columns] = random_.pick(tables);
    std::string where = condition("a.", columns);
    while (random_.one_in(3)) {
      where += (random_.one_in(4) ? " OR " : " AND ") + condition("a.", columns);
    }
    if (!random_.one_in(3)) {
      return "SELECT * FROM @" + table + " a WHERE " + where;
    }
    const auto& [other, other_columns] = random_.pick(tables);
    return "SELECT a.subject, b.* FROM @" + table + " a " +
           random_.pick(Lines{"JOIN", "CROSS JOIN", "LEFT JOIN"}) + " @" + other + " b ON b." +
           random_.pick(other_columns) + random_.pick(Lines{" = ", " = ", " IS ", " > "}) + "a." +
           random_.pick(columns) + " WHERE a.subject IN ('x:s1', 'x:s2', 'x:s3') AND (" + where +
           ")";
  }

  const std::map<std::string, Lines> tables = {
      {"one", {"subject", "graph", "p0", "p1", "p2", "p3", "p4"}},
      {"two", {"subject", "graph", "p0", "p2"}},
      {"rest", {"subject", "graph", "p1", "p2", "p4"}},
      {"numbers", {"subject", "graph", "object"}},
      {"texts", {"subject", "graph", "object"}},
      {"quads", {"subject", "predicate", "object", "graph"}}};

 private:
  std::string condition(const std::string& alias, const Lines& columns) {
    const std::string column = alias + random_.pick(columns);
    const std::string first = random_.pick(sql_constants);
    const std::string second = random_.pick(sql_constants);
    const auto& [other, other_columns] = random_.pick(tables);
    if (random_.one_in(8)) {
      const std::string pair = '(' + column + ", " + alias + "subject)";
      return random_.pick(Lines{pair + " >= (" + first + ", 'x:s3')",
                                pair + " IN (VALUES (" + first + ", 'x:s1'), (1, 'x:s2'))",
                                column + " GLOB '2020-*'", column + " LIKE '1%'"});
    }
    const std::string listed = random_.pick(other_columns);
    return column +
           random_.pick(Lines{
               " = " + first, " = " + first, " IS " + first, " IS NULL", " < " + first,
               " <= " + first, " > " + first, " >= " + first,
               " BETWEEN " + first + " AND " + second, " = " + first + " COLLATE NOCASE",
               " COLLATE RTRIM IN (" + first + ", 'a')", " IN (" + first + ", " + second + ", 1)",
               " IN (SELECT " + listed + " FROM @" + other + " WHERE subject < 'x:s2')"});
  }

  Random random_;
};

std::string with_tables(std::string query, const std::string& prefix) {
  for (std::size_t place = 0; (place = query.find('@')) != std::string::npos;) {
    query.replace(place, 1, prefix);
  }
  return query;
}

class SqlDifferential : public SqlTest, public ::testing::WithParamInterface<std::uint64_t> {};

TEST_P(SqlDifferential, EachQueryAnswersAsItDoesOnAPlainCopy) {
  RandomSql random(GetParam());
  load(random.data(120, false), RandomSql::schema());
  // From BEGIN on the tables stay as they are, so the strays meet typed columns.
  run("BEGIN");
  load(random.data(GetParam() % 2 * 30, true));
  for (const auto& [table, columns] : random.tables) {
    run(fmt::format("CREATE TEMP TABLE plain_{0} AS SELECT * FROM {0}", table));
    ASSERT_EQ(run("SELECT * FROM plain_" + table), run("SELECT * FROM " + table));
  }
  std::size_t answered = 0;
  for (int count = 0; count < 500; ++count) {
    const std::string query = random.query();
    const Lines expected = sorted(run(with_tables(query, "plain_")));
    ASSERT_EQ(sorted(run(with_tables(query, ""))), expected) << query;
    answered += expected.empty() ? 0 : 1;
  }
  EXPECT_GT(answered, 80);
}

INSTANTIATE_TEST_SUITE_P(Seeds, SqlDifferential, ::testing::Range<std::uint64_t>(0, seed_count(6)));

class SqlPlanning : public SqlTest {
 public:
  void SetUp() override {
    std::string text;
    for (int number = 0; number < 1000; ++number) {
      text += fmt::format(
          ":b{0} a :Book ; :title 'T{0}' ; :copies {0} ; :price {0}.5 ; :author :p{1} ;"
          " :issued '{2}-01-01'^^xsd:date . :p{0} a :Person ; :name 'N{0}' .\n",
          number, number % 200, 1000 + number);
    }
    load(text + ":attic { :b1 a :Book }", library());
  }

  std::string plan_of(const std::string& query) {
    return ::testing::PrintToString(run("EXPLAIN QUERY PLAN " + query));
  }

  void expect_search(const std::string& query, const std::string& search, std::size_t rows,
                     std::uint64_t most_visited) {
    SCOPED_TRACE(query);
    EXPECT_THAT(plan_of(query), HasSubstr(search));
    const std::uint64_t before = connection.rows_visited();
    EXPECT_EQ(run(query).size(), rows);
    EXPECT_LE(connection.rows_visited() - before, most_visited);
    EXPECT_GE(connection.rows_visited() - before, rows);
  }
};

TEST_F(SqlPlanning, AConditionVisitsFewMoreRowsThanItYields) {
  const std::string books = "SELECT * FROM book WHERE ";
  expect_search(books + "subject = 'x:b7'", "subject=?", 1, 1);
  expect_search(books + "subject IN ('x:b7', 'x:b8', 'x:none')", "subject IN (?)", 2, 2);
  expect_search(books + "graph = 'x:attic'", "graph=?", 1, 1);
  expect_search(books + "title = 'T7'", "title=?", 1, 1);
  expect_search(books + "copies IN (1, 2.0, '3')", "copies IN (?)", 3, 3);
  expect_search(books + "copies >= 990", "copies>=?", 10, 10);
  expect_search(books + "copies < 300", "copies<=?", 300, 320);
  expect_search(books + "price BETWEEN 10 AND 20", "price>=? AND price<=?", 10, 10);
  expect_search(books + "issued > '1994-06'", "issued>=?", 5, 5);
  expect_search("SELECT * FROM book_author WHERE author = 'x:p7'", "author=?", 5, 5);
  expect_search("SELECT * FROM quads WHERE object = 7", "object=?", 1, 1);
  expect_search("SELECT * FROM quads WHERE predicate = 'x:copies' AND object > 995", "object>=?", 4,
                5);
}

TEST_F(SqlPlanning, AJoinStartsAtItsNarrowEndAndFollowsIndexes) {
  const std::string join =
      "SELECT title, name FROM book JOIN book_author ON book = book.subject"
      " JOIN person ON person.subject = author WHERE ";
  expect_search(join + "name = 'N7'", "author=?", 5, 11);
  expect_search(join + "copies = 7", "book=?", 1, 3);
  expect_search(join + "1", "subject=?", 1001, 3100);
}

}  // namespace
}  // namespace quadrille::testing
