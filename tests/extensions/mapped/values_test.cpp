// Whatever a column holds, a query gives what it would on a store with the same statements.

#include <fmt/core.h>

#include "tests/extensions/mapped/mapped_test.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

struct OddColumn {
  std::string type;
  std::vector<std::string> values;
};

std::vector<OddColumn> sqlite_columns() {
  return {{"INTEGER", {"0", "5", "-7", "9223372036854775807", "1.5", "'five'"}},
          {"REAL", {"0", "1.5", "-2e300", "9e999", "5", "'NaN'"}},
          {"DECIMAL(8, 2)", {"9.5", "5", "0.1", "-0.25", "'n/a'"}},
          {"BOOLEAN", {"0", "1", "2", "'maybe'"}},
          {"DATE", {"'2024-02-29'", "'2024-03-01Z'", "'-0044-03-15'", "'12000-01-01'", "'soon'"}},
          {"DATETIME",
           {"'2024-02-29 12:00:00'", "'2024-02-29T12:00:00'", "'2024-02-29T23:00:00-05:00'",
            "'2024-02-29 24:00:00'", "17"}},
          {"TEXT", {"''", "'abc'", "'ABC'", "'é'", "'5'", "'a%c'", "'abc '"}},
          {"TEXT COLLATE NOCASE", {"'abc'", "'ABC'", "'b'", "'5'"}},
          {"BLOB", {"x''", "x'0aff'"}},
          {"", {"5", "'abc'", "1.5"}}};
}

std::vector<OddColumn> postgresql_columns() {
  return {{"smallint", {"0", "5", "-7"}},
          {"bigint", {"5", "9223372036854775807"}},
          {"double precision", {"0", "'-0'", "1.5", "0.1", "'Infinity'", "'NaN'", "5"}},
          {"real", {"1.5", "0.1", "'-Infinity'", "'NaN'"}},
          {"numeric", {"9.5", "9.50", "5", "0.1", "'NaN'"}},
          {"numeric(8, 2)", {"9.5", "5", "-0.25"}},
          {"boolean", {"true", "false"}},
          {"date",
           {"'2024-02-29'", "'0044-03-15 BC'", "'0001-01-01 BC'", "'12000-01-01'", "'infinity'"}},
          {"timestamp", {"'2024-02-29 12:00:00'", "'2024-02-29 12:00:00.25'", "'-infinity'"}},
          {"timestamptz",
           {"'2024-02-29 12:00:00+00'", "'2024-02-29 23:00:00-05'", "'0044-03-15 12:00:00+00 BC'"}},
          {"time", {"'12:00:00'", "'24:00:00'", "'00:00:00.5'"}},
          {"text COLLATE \"und-x-icu\"", {"''", "'abc'", "'ABC'", "'é'", "'5'", "'a%c'", "'abc '"}},
          {"text COLLATE caseless", {"'abc'", "'ABC'", "'b'"}},
          {"char(4)", {"'abc'", "'5'"}},
          {"uuid", {"'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'"}},
          {"bytea", {"''", "'\\x0aff'"}},
          {"mood", {"'abc'", "'sad'"}},
          {"json", {"'5'", "'{\"a\":  1}'"}}};
}

class MappedValues : public MappedTest {
 public:
  void SetUp() override {
    std::string sql = database.is_sqlite()
                          ? ""
                          : "CREATE TYPE mood AS ENUM ('sad', 'abc'); CREATE COLLATION caseless "
                            "(provider = icu, locale = 'und-u-ks-level2', deterministic = false);";
    sql += "CREATE TABLE t (id INTEGER PRIMARY KEY";
    for (std::size_t index = 0; index < columns.size(); ++index) {
      sql += fmt::format(", c{} {}", index, columns[index].type);
    }
    sql += ");";
    for (std::size_t row = 0; row < 16; ++row) {
      sql += fmt::format("INSERT INTO t VALUES ({}", row);
      for (const OddColumn& column : columns) {
        const std::size_t choice = row % (column.values.size() + 1);
        sql += ", " + (choice < column.values.size() ? column.values[choice] : "NULL");
      }
      sql += ");";
    }
    database.run(sql);
  }

  std::vector<OddColumn> columns = database.is_sqlite() ? sqlite_columns() : postgresql_columns();
};

INSTANTIATE_TEST_SUITE_P(, MappedValues, both_databases, kind_name);

/// Queries about two columns, with constants that are in them or close to that.
class ValueQueries {
 public:
  ValueQueries(const Snapshot& snapshot, std::size_t columns) : values_(columns) {
    for (std::size_t index = 0; index < columns; ++index) {
      for (const Quad& quad : snapshot.find({.predicate = property(index)})) {
        values_[index].push_back(quad.object.to_string());
      }
    }
  }

  std::string next() {
    first_ = random_.below(values_.size());
    const std::size_t second = random_.one_in(2) ? first_ : random_.below(values_.size());
    const std::string one = property(first_).to_string();
    const std::string two = property(second).to_string();
    switch (random_.below(8)) {
      case 0:
        return fmt::format("SELECT * {{ ?s {} {} }}", one, constant());
      case 1:
        return fmt::format("SELECT * {{ ?s {} ?a . ?t {} ?a }}", one, two);
      case 2:
        return fmt::format("SELECT * {{ VALUES ?a {{ {} {} }} ?s ?p ?a }}", constant(), constant());
      default:
        return fmt::format(
            "SELECT * {{ ?s {} ?a ; <http://example.org/t#id> ?id . ?t {} ?b ; a ?class . ?s a "
            "?class FILTER({}) }}",
            one, two, condition(2));
    }
  }

 private:
  static Term property(std::size_t column) {
    return Term::iri(fmt::format("http://example.org/t#c{}", column));
  }

  std::string constant() {
    static const std::vector<std::string> others{"5",
                                                 "05",
                                                 "5.0",
                                                 "9.500",
                                                 "0.1",
                                                 "0.1e0",
                                                 "'0.1'^^xsd:float",
                                                 "1e400",
                                                 "'NaN'^^xsd:double",
                                                 "9223372036854775808",
                                                 "0.10000000000000000001",
                                                 "true",
                                                 "'1'^^xsd:boolean",
                                                 "'ab'",
                                                 "'abc'@en",
                                                 "'b'",
                                                 "'a\\u0000'",
                                                 "<http://example.org/t/3>",
                                                 "'2024-02-29Z'^^xsd:date",
                                                 "'2024-03-01'^^xsd:date",
                                                 "'2024-03-01T00:00:00'^^xsd:dateTime",
                                                 "'x'^^<urn:unit>",
                                                 "'2024-02-29T13:00:00+01:00'^^xsd:dateTime",
                                                 "'2024-02-29T12:00:00.0000001'^^xsd:dateTime"};
    return random_.one_in(2) ? random_.pick(others) : random_.pick(values_[first_]);
  }

  std::string condition(int depth) {
    const std::string other = random_.one_in(3) ? "?b" : constant();
    const std::string sign = random_.pick(std::array{"=", "!=", "<", "<=", ">", ">="});
    switch (random_.below(depth > 0 ? 12 : 8)) {
      case 0:
        return fmt::format("{}(?a, {})",
                           random_.pick(std::array{"sameTerm", "CONTAINS", "STRSTARTS", "STRENDS"}),
                           other);
      case 1:
        return fmt::format("?a IN ({}, {})", other, constant());
      case 2:
        return random_.pick(std::array{"?a", "isIRI(?a)", "isLiteral(?b)", "?s = ?t", "?s < ?t",
                                       "?id > 7", "?s != ?a"});
      case 3:
        return fmt::format("{} {} ?a", other, sign);
      case 8:
      case 9:
        return "!(" + condition(depth - 1) + ")";
      case 10:
      case 11:
        return "(" + condition(depth - 1) + (random_.one_in(2) ? " && " : " || ") +
               condition(depth - 1) + ")";
      default:
        return fmt::format("?a {} {}", sign, other);
    }
  }

  Random random_{1};
  std::vector<std::vector<std::string>> values_;
  std::size_t first_ = 0;
};

TEST_P(MappedValues, QueriesAgreeWithAStore) {
  const Snapshot snapshot = open_directly().snapshot();
  Store copy = Store::in_memory();
  Transaction transaction = copy.begin();
  for (const Quad& quad : snapshot.find()) {
    transaction.insert(quad);
  }
  transaction.commit();

  ValueQueries queries(snapshot, columns.size());
  std::uint64_t with_rows = 0;
  std::uint64_t pushed_down = 0;
  for (std::uint64_t count = 0; count < seed_count(2500) && !HasFailure(); ++count) {
    const std::string query = queries.next();
    const std::vector<std::string> expected = rows_of(copy, query);
    const std::string plan = snapshot.explain(query_of(query)).to_string();
    EXPECT_EQ(rows_of(snapshot, query), expected) << query << '\n' << plan;
    with_rows += expected.empty() ? 0 : 1;
    pushed_down +=
        query.find("FILTER") != std::string::npos && plan.find("Filter") == std::string::npos ? 1
                                                                                              : 0;
  }
  EXPECT_GT(with_rows, 800);
  EXPECT_GT(pushed_down, 300);
}

TEST_P(MappedValues, EachValueCanBeDeletedAndComesBackAsItIsWritten) {
  Store graph = open_directly();
  std::vector<Quad> quads;
  for (const Quad& quad : graph.find()) {
    if (quad.predicate.value().find("#c") != std::string::npos) {
      quads.push_back(quad);
    }
  }
  std::size_t refused = 0;
  for (const Quad& quad : quads) {
    Transaction removal = graph.begin();
    removal.remove(quad);
    removal.commit();
    EXPECT_FALSE(graph.snapshot().contains(quad)) << quad;
    Transaction insertion = graph.begin();
    insertion.insert(quad);
    // Only what is ill-typed cannot be put back.
    const bool is_stored = insertion.commit(OnMismatch::leave_out).findings.empty();
    EXPECT_EQ(graph.snapshot().contains(quad), is_stored) << quad;
    EXPECT_EQ(is_stored, quad.object.datatype().ends_with("Binary") ||
                             graph.ask("ASK { FILTER(" + quad.object.to_string() + " != 'x') }"))
        << quad;
    refused += is_stored ? 0 : 1;
  }
  EXPECT_LT(refused, quads.size() / 5);
}

}  // namespace
}  // namespace quadrille::testing
