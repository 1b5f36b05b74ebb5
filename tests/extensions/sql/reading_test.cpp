#include <sstream>

#include "tests/extensions/sql/sql_test.hpp"

namespace quadrille::testing {
namespace {

using SqlReading = SqlTest;

TEST_F(SqlReading, APropertyTableHasItsColumnsInNativeTypes) {
  load(R"(:emma a :Book ; :title "Emma"@en ; :copies 02 ; :price 7.50 ; :lent true ;
                :issued "1815-12-23"^^xsd:date ; :publisher :murray ; :unlisted 1 .
          :attic { :emma a :Book ; :title "" ; :price 3 })",
       library());
  EXPECT_THAT(
      run("SELECT name, type FROM pragma_table_info('book')"),
      ElementsAre("'subject'|'TEXT'", "'graph'|'TEXT'", "'title'|'TEXT'", "'copies'|'INTEGER'",
                  "'price'|'REAL'", "'issued'|'TEXT'", "'lent'|'INTEGER'", "'publisher'|'TEXT'"));
  EXPECT_THAT(run("SELECT * FROM book"),
              ElementsAre("'x:emma'|NULL|'Emma'|2|7.5|'1815-12-23'|1|'x:murray'",
                          "'x:emma'|'x:attic'|''|NULL|3.0|NULL|NULL|NULL"));
}

TEST_F(SqlReading, QuadsShowsEachKindOfTermAndFindsItAgain) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {":thing", "'x:thing'|'iri'|NULL|NULL"},
      {"'x:thing'", "'x:thing'|'literal'|'string'|NULL"},
      {"'chat'@fr", "'chat'|'literal'|'langString'|'fr'"},
      {"'a'@ar--rtl", "'a'|'literal'|'dirLangString'|'ar--rtl'"},
      {"'007'^^:code", "'007'|'literal'|'x:code'|NULL"},
      {"'+07'^^xsd:byte", "7|'literal'|'byte'|NULL"},
      {"'seven'^^xsd:integer", "'seven'|'literal'|'integer'|NULL"},
      {"9223372036854775807", "9223372036854775807|'literal'|'integer'|NULL"},
      {"100000000000000000000", "1e+20|'literal'|'integer'|NULL"},
      {"'0.1'^^xsd:float", "0.1|'literal'|'float'|NULL"},
      {"'-INF'^^xsd:double", "-Inf|'literal'|'double'|NULL"},
      {"'NaN'^^xsd:double", "'NaN'|'literal'|'double'|NULL"},
      {"'0'^^xsd:boolean", "0|'literal'|'boolean'|NULL"},
      {"'2020-01-01T10:00:00+02:00'^^xsd:dateTime",
       "'2020-01-01T10:00:00+02:00'|'literal'|'dateTime'|NULL"},
      {"<<( :a :b 'c' )>>", "'<<( <x:a> <x:b> \"c\" )>>'|'triple'|NULL|NULL"},
  };
  for (const auto& [object, expected] : cases) {
    store.update("CLEAR ALL");
    load(":s :p " + object + " .");
    EXPECT_THAT(run("SELECT b.object, b.kind, substr(b.datatype, instr(b.datatype, '#') + 1),"
                    " b.language FROM quads a CROSS JOIN quads b ON b.object = a.object"),
                ElementsAre(expected));
  }
}

TEST_F(SqlReading, ParametersAreBound) {
  load(":emma a :Book ; :title 'Emma' ; :copies 2 . :kim a :Book ; :copies 1 .", library());
  Lines titles;
  for (const auto& row : connection.execute("SELECT title FROM book WHERE copies > ?", {{1}})) {
    titles.push_back(std::get<std::string>(row[0]));
  }
  EXPECT_THAT(titles, ElementsAre("Emma"));
  EXPECT_THAT(run("SELECT ?, ?, ?, ?", {sql::Null(), 0.5, "it's", sql::Blob()}),
              ElementsAre("NULL|0.5|'it's'|BLOB"));
}

TEST_F(SqlReading, ABlankNodeIsItsLabel) {
  load("[] a :Person ; :name 'Anonymous' ; :knows [] .", library());
  EXPECT_THAT(
      run("SELECT substr(p.subject, 1, 2), q.kind FROM person p JOIN quads q USING (subject)"
          " WHERE q.predicate = 'x:knows'"),
      ElementsAre("'_:'|'blank'"));
}

TEST_F(SqlReading, ACellShowsTheLeastOfItsValuesAndALinkTableHasThemAll) {
  load(":emma a :Book ; :copies 10, 9, 11 . :kim a :Book ; :copies 10 .", library());
  EXPECT_THAT(run("SELECT subject, copies FROM book"), ElementsAre("'x:emma'|9", "'x:kim'|10"));
  EXPECT_THAT(run("SELECT subject FROM book WHERE copies IN (9, 10, 11)"),
              UnorderedElementsAre("'x:emma'", "'x:kim'"));
  EXPECT_THAT(run("SELECT subject FROM book WHERE copies = 11"), IsEmpty());
  EXPECT_THAT(run("SELECT object FROM copies WHERE subject = 'x:emma'"),
              UnorderedElementsAre("9", "10", "11"));
}

TEST_F(SqlReading, ATableShowsEverySubjectOfItsClass) {
  load(":both a :Book, :Person ; :title 'Me' ; :name 'Bo' . :al a :Person ; :name 'Al' .",
       library());
  EXPECT_THAT(run("SELECT name FROM person"), UnorderedElementsAre("'Al'", "'Bo'"));
  EXPECT_THAT(run("SELECT title FROM person JOIN book USING (subject) WHERE name = 'Bo'"),
              ElementsAre("'Me'"));
}

TEST_F(SqlReading, NamesAreOnlyNames) {
  const std::string name = "a\"); DROP TABLE quads; --";
  load(":a a :C ; :p 1 ; :q 2 ; :r 3 .",
       Schema{.tables = {{name,
                          Term::iri("x:C"),
                          {{name, Term::iri("x:p")}, {"row key", Term::iri("x:q")}}}},
              .links = {{.name = "select", .property = Term::iri("x:r"), .object_name = "Kind"}}});
  const std::string quoted = R"x("a""); DROP TABLE quads; --")x";
  run("UPDATE " + quoted + " SET " + quoted + " = 5");
  EXPECT_THAT(run("SELECT * FROM " + quoted), ElementsAre("'x:a'|NULL|5|2"));
  EXPECT_THAT(run("SELECT kind, kind_ FROM \"select\""), ElementsAre("3|'literal'"));
}

TEST_F(SqlReading, AStatementReadsOneSnapshotAndTheNextSeesNewCommitsAndTables) {
  load(":a :p 1 . :b :p 2 .");
  sql::Rows rows = connection.execute(
      "SELECT (SELECT count(*) FROM quads b WHERE b.predicate = a.predicate) FROM quads a");
  EXPECT_EQ(rows.next(), sql::Row{std::int64_t{2}});
  load(":c :p 3 . :emma a :Book .", library());
  EXPECT_EQ(rows.next(), sql::Row{std::int64_t{2}});
  EXPECT_EQ(rows.next(), std::nullopt);
  EXPECT_THAT(run("SELECT subject FROM book"), ElementsAre("'x:emma'"));

  store.optimize({.layout = Layout::none});
  EXPECT_THAT(refusal_of("SELECT * FROM book"), HasSubstr("no such table"));
  EXPECT_THAT(run("SELECT count(*) FROM quads"), ElementsAre("4"));
}

TEST_F(SqlReading, ATransactionReadsOneSnapshot) {
  load(":a :p 1 .");
  for (const std::string before : {"1", "2"}) {
    run("BEGIN");
    EXPECT_THAT(run("SELECT count(*) FROM quads"), ElementsAre(before));
    load(":b :p " + before + " .");
    EXPECT_THAT(run("SELECT count(*) FROM quads"), ElementsAre(before));
    run("COMMIT");
  }
  EXPECT_THAT(run("SELECT count(*) FROM quads"), ElementsAre("3"));
}

TEST_F(SqlReading, MistakesAreNamed) {
  load("", library());
  try {
    run("SELECT 'é',\n  'é', \"titel\" FROM book");
    ADD_FAILURE();
  } catch (const SyntaxError& error) {
    EXPECT_THAT(error.what(), HasSubstr("sql:2:8: no such column: titel"));
  }
  EXPECT_THAT(refusal_of("SELECT 1; SELECT 2"), HasSubstr("one SQL statement"));
  EXPECT_THAT(refusal_of("SELECT ?"), HasSubstr("parameters"));
  EXPECT_THROW(run(std::string("DELETE FROM quads\0 WHERE 0", 26)), SyntaxError);
  for (const char* statement :
       {"DROP TABLE book", "CREATE TABLE mine (x)", "ALTER TABLE book RENAME TO tome"}) {
    EXPECT_THAT(refusal_of(statement), HasSubstr("come from its layout"));
  }
  EXPECT_THAT(run("SELECT 1; -- and no more"), ElementsAre("1"));
  EXPECT_THAT(run(""), IsEmpty());
}

TEST_F(SqlReading, AStopEndsAStatement) {
  const std::stop_source source;
  source.request_stop();
  EXPECT_THROW(connection.execute("WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i FROM n)"
                                  " SELECT count(*) FROM n",
                                  {.stop = source.get_token()}),
               CancelledError);
  EXPECT_THAT(run("SELECT 1"), ElementsAre("1"));
}

TEST_F(SqlReading, RowsAreWrittenInThreeFormats) {
  const auto written = [&](sql::Format format) {
    std::ostringstream out;
    connection
        .execute(
            "SELECT 'a,\"b' || char(27) AS x, NULL AS x, 2.0 AS y, x'0AFF' AS z,"
            " CAST(x'FF' AS TEXT) AS w")
        .write(out, format);
    return out.str();
  };
  EXPECT_EQ(written(sql::Format::csv), "x,x,y,z,w\r\n\"a,\"\"b\x1B\",,2.0,0AFF,\uFFFD\r\n");
  EXPECT_EQ(
      written(sql::Format::json),
      "[{\"x\":\"a,\\\"b\\u001B\",\"x:1\":null,\"y\":2.0,\"z\":\"0AFF\",\"w\":\"\uFFFD\"}]\n");
  EXPECT_THAT(written(sql::Format::table), HasSubstr("a,\"b\\u001B |   | 2.0 | 0AFF | \uFFFD\n"));
}

}  // namespace
}  // namespace quadrille::testing
