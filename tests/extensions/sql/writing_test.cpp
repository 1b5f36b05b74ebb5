#include <fmt/core.h>

#include "tests/extensions/sql/sql_test.hpp"

namespace quadrille::testing {
namespace {

using SqlWriting = SqlTest;

TEST_F(SqlWriting, InsertedValuesGetTheirColumnsTypes) {
  load(":emma a :Book ; :title 'Emma'@en .", library());
  run("INSERT INTO book VALUES ('x:kim', 'x:attic', 1901, '3', 4.5, '1901-10-01', 0, 'x:mac')");
  EXPECT_THAT(
      values("GRAPH :attic { :kim ?property ?value }"),
      UnorderedElementsAre("<x:Book>", "\"1901\"@en", "\"3\"^^xsd:integer", "\"4.5\"^^xsd:decimal",
                           "\"1901-10-01\"^^xsd:date", "\"false\"^^xsd:boolean", "<x:mac>"));
  run("INSERT INTO book (copies, issued, publisher) VALUES (1.5, 'soon', 'not an IRI')");
  EXPECT_THAT(
      values("?book :issued 'soon' ; ?property ?value FILTER isBlank(?book)"),
      UnorderedElementsAre("<x:Book>", "\"1.5E0\"^^xsd:double", "\"soon\"", "\"not an IRI\""));
}

TEST_F(SqlWriting, AnUpdateKeepsTypesAndLeavesOtherCellsAlone) {
  load(R"(:emma a :Book ; :title "Emma"@fr ; :copies "5"^^xsd:short ; :price 01.50, 2.0 ;
                :lent true ; :other 1 . :kim a :Book ; :title "Kim"@en .)",
       library());
  run("UPDATE book SET title = upper(title), copies = copies + 1, lent = NULL");
  EXPECT_THAT(
      values(":emma ?property ?value"),
      UnorderedElementsAre("<x:Book>", "\"EMMA\"@fr", "\"6\"^^xsd:short", "\"01.50\"^^xsd:decimal",
                           "\"2.0\"^^xsd:decimal", "\"1\"^^xsd:integer"));
  run("UPDATE book SET copies = more.n FROM (SELECT 70000 AS n) more WHERE title = 'EMMA'");
  EXPECT_THAT(values(":emma :copies ?value"), ElementsAre("\"70000\"^^xsd:integer"));
  EXPECT_EQ(values(":emma :price ?value").size(), 2);
  run("UPDATE book SET price = 1.5 WHERE subject = 'x:emma'");
  EXPECT_THAT(values(":emma :price ?value"), ElementsAre("\"01.50\"^^xsd:decimal"));
}

TEST_F(SqlWriting, ARowIsItsClassAndItsCells) {
  load(":emma a :Book ; :title 'Emma', 'E' ; :other 1 .", library());
  run("UPDATE book SET subject = 'x:e', graph = 'x:g'");
  EXPECT_THAT(values("GRAPH :g { :e ?property ?value }"),
              UnorderedElementsAre("<x:Book>", "\"Emma\"", "\"E\""));
  run("DELETE FROM book");
  EXPECT_THAT(run("SELECT * FROM quads"), ElementsAre("'x:emma'|'x:other'|1|NULL"));
}

TEST_F(SqlWriting, ASubjectHasOneRowInAGraph) {
  load(":emma a :Book ; :title 'Emma' ; :copies 2 .", library());
  const std::string again = " INTO book (subject, title) VALUES ('x:emma', 'New')";
  EXPECT_THAT(refusal_of("INSERT" + again), HasSubstr("UNIQUE constraint failed"));
  EXPECT_THAT(refusal_of("INSERT INTO book (subject) VALUES ('x:a'), ('x:a')"),
              HasSubstr("UNIQUE"));
  run("INSERT OR IGNORE" + again);
  EXPECT_THAT(run("SELECT title, copies FROM book"), ElementsAre("'Emma'|2"));
  run("INSERT OR REPLACE" + again);
  EXPECT_THAT(run("SELECT title, copies FROM book"), ElementsAre("'New'|NULL"));
  run("INSERT INTO person (subject, name) VALUES ('x:emma', 'E')");
  run("UPDATE person SET name = name || 'm'");
  EXPECT_THAT(run("SELECT * FROM person"), ElementsAre("'x:emma'|NULL|'Em'"));
}

TEST_F(SqlWriting, LinkTablesAreWrittenByStatement) {
  load(":a :n 1, 2, 3 .", library());
  run("INSERT INTO book_author (book, author) VALUES ('x:emma', 'x:jane'), ('x:emma', 'x:jo')");
  run("DELETE FROM book_author WHERE author = 'x:jo'");
  EXPECT_THAT(values(":emma :author ?value"), ElementsAre("<x:jane>"));
  run("UPDATE n SET object = object + 1");
  EXPECT_THAT(run("SELECT object FROM n"), ElementsAre("2", "3", "4"));
}

TEST_F(SqlWriting, QuadsTakesAnyTerm) {
  load(":old :link :somewhere .");
  const std::vector<std::array<std::string, 3>> cases = {
      {"object", "'x:text'", "\"x:text\""},
      {"object", "2", "\"2\"^^xsd:integer"},
      {"object, kind", "'x:o', 'iri'", "<x:o>"},
      {"object, kind", "'_:b', 'blank'", "_:b"},
      {"object, language", "'a', 'ar--rtl'", "\"a\"@ar--rtl"},
      {"object, datatype", "2.5, 'x:usd'", "\"2.5\"^^<x:usd>"},
      {"term", "'<<( <x:a> <x:b> _:c )>>'", "<<( <x:a> <x:b> _:c )>>"},
  };
  for (const auto& [columns, given, expected] : cases) {
    run(fmt::format("INSERT INTO quads (subject, predicate, {}) VALUES ('x:s', 'x:p', {})", columns,
                    given));
    EXPECT_THAT(values(":s :p ?value"), ElementsAre(expected));
    run("DELETE FROM quads WHERE predicate = 'x:p'");
  }
  run("INSERT INTO quads VALUES ('x:s', 'x:link', 'x:o', NULL)");
  EXPECT_THAT(values(":s :link ?value"), ElementsAre("<x:o>"));
  for (const auto& [assignment, expected] :
       {std::pair("kind = 'literal'", "\"x:o\""), std::pair("language = 'en'", "\"x:o\"@en"),
        std::pair("object = 'b'", "\"b\"@en"), std::pair("language = NULL", "\"b\"")}) {
    run(std::string("UPDATE quads SET ") + assignment + " WHERE subject = 'x:s'");
    EXPECT_THAT(values(":s :link ?value"), ElementsAre(expected));
  }
}

TEST_F(SqlWriting, QuadsLosesNothing) {
  load(R"(:s :p 01, 1, 1.0, 1e0, "1", "1"@en, "1"@en--ltr, "x"^^xsd:int, "a\u0000b", true, [], :o,
             <<( [] :b "c\n"@de )>>, 123456789012345678901234567890 . :g { [] :p "" })");
  const Lines before = dump();
  for (const std::string columns : {"term", "lexical, kind, datatype, language"}) {
    const std::string all = "subject, predicate, graph, " + columns;
    run("CREATE TEMP TABLE saved AS SELECT " + all + " FROM quads");
    run("DELETE FROM quads");
    EXPECT_THAT(dump(), IsEmpty());
    run("INSERT INTO quads (" + all + ") SELECT * FROM saved");
    EXPECT_EQ(dump(), before) << columns;
    run("DROP TABLE saved");
  }
}

TEST_F(SqlWriting, WhatIsNotRdfIsRefused) {
  load("", library());
  for (const auto& [statement, message] : std::vector<std::pair<std::string, std::string>>{
           {"INTO book (subject) VALUES ('x:a'), ('emma')", "cannot write subject"},
           {"INTO book (subject, graph) VALUES ('x:a', 'x:> <y')", "cannot write graph"},
           {"INTO book (title) VALUES (x'00')", "BLOB"},
           {"INTO book (title) VALUES (CAST(x'FF' AS TEXT))", "UTF-8"},
           {"INTO book_author (book) VALUES ('x:a')", "NOT NULL constraint failed: author"},
           {"INTO quads VALUES ('x:a', '_:b', 1, NULL)", "predicate"},
           {"INTO quads (subject, predicate, term) VALUES ('x:a', 'x:b', '1, 2')", "not a term"},
           {"INTO quads (subject, predicate, object, kind) VALUES ('x:a', 'x:b', 1, 'uri')",
            "a kind is"}}) {
    EXPECT_THAT(refusal_of("INSERT " + statement), HasSubstr(message));
  }
  EXPECT_THAT(dump(), IsEmpty());
}

TEST_F(SqlWriting, ATransactionReadsItsOwnWritesAndOthersSeeThemAtTheCommit) {
  load("", library());
  for (const std::string ending : {"ROLLBACK", "COMMIT"}) {
    run("BEGIN");
    run("INSERT INTO book (subject, copies) VALUES ('x:emma', 1)");
    run("UPDATE book SET copies = copies + 1");
    EXPECT_THAT(run("SELECT object FROM quads WHERE predicate = 'x:copies'"), ElementsAre("2"));
    EXPECT_THAT(dump(), IsEmpty());
    run(ending);
  }
  EXPECT_THAT(values(":emma :copies ?value"), ElementsAre("\"2\"^^xsd:integer"));
}

TEST_F(SqlWriting, AFailedStatementAndASavepointAreUndoneWithinATransaction) {
  load(":al a :Person ; :name 'Al' .", library());
  run("SAVEPOINT outermost");
  run("DELETE FROM person");
  run("ROLLBACK TO outermost");
  run("INSERT INTO book (subject) VALUES ('x:a')");
  refusal_of("INSERT INTO book (subject, graph) VALUES ('x:b', 'x:g'), ('x:a', NULL)");
  run("SAVEPOINT first");
  run("UPDATE person SET name = 'Alf'");
  run("SAVEPOINT second");
  run("DELETE FROM quads");
  run("RELEASE second");
  run("ROLLBACK TO first");
  run("RELEASE outermost");
  EXPECT_THAT(values("?subject ?property ?value"), ElementsAre("\"Al\"", "<x:Book>", "<x:Person>"));
  EXPECT_THAT(store.snapshot().graphs(), IsEmpty());
}

TEST_F(SqlWriting, AStatementDoesNotReadWhatItWrites) {
  load(":a a :Person . :b a :Person .", library());
  run("INSERT INTO book (subject, copies) SELECT subject,"
      " (SELECT count(*) FROM quads WHERE quads.subject <> person.subject) FROM person");
  EXPECT_THAT(run("SELECT copies FROM book"), ElementsAre("1", "1"));
}

TEST_F(SqlWriting, ATransactionCannotWriteOverACommitThatItHasNotSeen) {
  load(":a :n 1 .");
  run("BEGIN");
  run("SELECT * FROM quads");
  load(":b :n 2 .");
  EXPECT_THAT(refusal_of("DELETE FROM quads"), HasSubstr("has changed since"));
  run("ROLLBACK");
  EXPECT_EQ(dump().size(), 2);
  run("DELETE FROM quads");
  EXPECT_THAT(dump(), IsEmpty());
}

TEST_F(SqlWriting, AStrictTableReportsAllItsFindings) {
  load("", library(true));
  run("BEGIN");
  run("INSERT INTO book (subject, copies) VALUES ('x:a', 'many')");
  try {
    run("COMMIT");
    ADD_FAILURE();
  } catch (const ConstraintError& error) {
    EXPECT_THAT(error.what(), HasSubstr("MissingTriple"));
    EXPECT_THAT(error.what(), HasSubstr("NonMatchingTriple"));
  }
  EXPECT_FALSE(connection.is_in_transaction());
  EXPECT_THAT(dump(), IsEmpty());

  run("INSERT INTO book (subject, title) VALUES ('x:a', 'A')");
  EXPECT_THAT(connection.take_feedback().to_string(), HasSubstr("DefaultTripleAdded"));
  EXPECT_THAT(run("SELECT copies FROM book"), ElementsAre("1"));
  EXPECT_THROW(run("UPDATE book SET title = NULL"), ConstraintError);
}

}  // namespace
}  // namespace quadrille::testing
