#include <fmt/core.h>

#include "quadrille/changeset.hpp"
#include "tests/extensions/mapped/mapped_test.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

class MappedWrites : public MappedTest {
 public:
  static std::vector<std::string> labels_of(const Feedback& feedback) {
    std::vector<std::string> labels;
    labels.reserve(feedback.findings.size());
    for (const Finding& finding : feedback.findings) {
      labels.push_back(finding.label() + ": " + finding.comment);
    }
    return labels;
  }

  /// The findings about an update that must be refused, and must change nothing.
  static std::vector<std::string> refusal_of(Store& graph, const std::string& text) {
    const std::multiset<std::string> before = dump_of(graph.snapshot());
    try {
      update(graph, text);
    } catch (const ConstraintError& error) {
      EXPECT_EQ(dump_of(graph.snapshot()), before) << text;
      std::vector<std::string> labels = labels_of(error.feedback());
      std::erase_if(
          labels, [](const std::string& label) { return label.starts_with("DefaultTripleAdded"); });
      return labels;
    }
    return {};
  }
};

INSTANTIATE_TEST_SUITE_P(, MappedWrites, both_databases, kind_name);

TEST_P(MappedWrites, BecomeRowsInTheOrderOfTheirReferences) {
  Store graph = open_library();
  const Feedback feedback = update(graph, R"(INSERT DATA {
      :book9 :author :person8 ; :label "Robert'); DROP TABLE book; --" ; :editor :person9 .
      :person9 a :Person ; :mentor :person8 . :person8 a :Person ; :mentor :person9 })");
  EXPECT_THAT(labels_of(feedback),
              ElementsAre("DefaultTripleAdded: every row of book has its class",
                          "DefaultTripleAdded: book.copies has no value, so its default applies",
                          "DefaultTripleAdded: the database has given book.shelf a value"));
  EXPECT_EQ(database.run("SELECT * FROM book WHERE id = 9; SELECT id, mentor FROM person WHERE id "
                         "> 3 ORDER BY id;"),
            "9|Robert'); DROP TABLE book; --|1||9|new\n8|9\n9|8\n");

  update(graph,
         "DELETE { ?b :year ?old } INSERT { ?b :year ?new } WHERE { ?b :year ?old BIND(?old + 1 AS "
         "?new) } ; DELETE DATA { :book1 :shelf 'A' }");
  EXPECT_EQ(database.run("SELECT year, shelf FROM book WHERE id < 3 ORDER BY id"),
            "1991|\n2006|\n");

  update(graph, "DELETE { ?s ?p ?o } WHERE { ?s ?p ?o VALUES ?s { :person8 :person9 :book9 } }");
  EXPECT_EQ(database.run("SELECT count(*) FROM person UNION ALL SELECT count(*) FROM book_author"),
            "3\n3\n");
}

TEST_P(MappedWrites, AUniqueValueCanPassToANewRow) {
  Store graph = open_library();
  update(graph, "INSERT DATA { :person3 :email 'cy@example.org' }");
  update(graph,
         "INSERT DATA { :person4 a :Person ; :email 'cy@example.org' } ; DELETE WHERE { :person3 "
         "?p ?o }");
  EXPECT_EQ(database.run("SELECT id FROM person WHERE email LIKE 'cy%'"), "4\n");
}

TEST_P(MappedWrites, RequiredReferencesCanFormACycleIfTheirChecksCanWait) {
  database.run(
      database.is_sqlite()
          ? "CREATE TABLE ring (id INTEGER PRIMARY KEY, next INTEGER NOT NULL REFERENCES ring);"
          : "CREATE TABLE ring (id INTEGER PRIMARY KEY, next INTEGER NOT NULL REFERENCES ring "
            "DEFERRABLE);");
  Store graph = open_directly();
  for (int round = 0; round < 2; ++round) {
    update(graph,
           "BASE <http://example.org/> INSERT DATA { <ring/1> <ring#next> <ring/2> . <ring/2> "
           "<ring#next> <ring/1> }");
    EXPECT_EQ(database.run("SELECT * FROM ring ORDER BY id"), "1|2\n2|1\n");
    update(graph, "CLEAR DEFAULT");
    EXPECT_EQ(graph.snapshot().count(), 0);
  }
}

TEST_P(MappedWrites, WhatCannotBeStoredGetsFeedback) {
  Store graph = open_library();
  const auto expect = [&](const std::string& text, const std::string& finding) {
    EXPECT_THAT(refusal_of(graph, "INSERT DATA { :person3 :label 'Cy' } ; " + text),
                ElementsAre(HasSubstr(finding)))
        << text;
  };
  expect("INSERT DATA { :film1 :label 'Jaws' ; a :Film }",
         "UnknownSubject: the mapping has no table for <http://example.org/film1>");
  expect("INSERT DATA { [] :label 'Nobody' }", "UnknownSubject");
  expect("INSERT DATA { :book1 :colour 'red' }",
         "UnknownTriple: the table book has no column for <http://example.org/colour>");
  expect("INSERT DATA { :book1 a :Person }", "UnknownTriple");
  expect("INSERT DATA { GRAPH :g { :book1 :year 1 } }",
         "UnknownTriple: the mapping has no table for the graph");
  expect("INSERT DATA { :book1 :year 1991 }",
         "NonMatchingTriple: book.year takes one value, and has \"1990\"");
  expect("INSERT DATA { :book3 :year 'old' }", "NonMatchingTriple: book.year takes only values of");
  expect("INSERT DATA { :book3 :year 'old'^^xsd:integer }",
         "NonMatchingTriple: book.year takes only values of");
  expect("INSERT DATA { :book3 :year 01990 }",
         "NonMatchingTriple: book.year would give that value back as \"1990\"");
  expect("INSERT DATA { :book3 :year 99999999999999999999 }",
         "that its type and size can hold exactly");
  expect("INSERT DATA { :book2 :shelf 'C'@en }", "NonMatchingTriple: book.shelf takes only");
  expect("INSERT DATA { :book2 :editor :book1 }",
         "NonMatchingTriple: book.editor takes only the rows of person");
  expect("INSERT DATA { :book3 :year -1 }", "NonMatchingTriple: the database refuses the write: ");
  expect("INSERT DATA { :person2 :email 'ada@example.org' }",
         "NonMatchingTriple: the database refuses the write: ");
  expect("INSERT DATA { :book4 a :Book }",
         "MissingTriple: book.title needs a value for <http://example.org/label>");
  expect("DELETE DATA { :book1 :label 'Tides' }", "MissingTriple: book.title needs a value");
  expect("INSERT DATA { :book3 :author :person7 }",
         "MissingTriple: book_author.author refers to <http://example.org/person7>");
  expect("DELETE DATA { :person3 a :Person }", "MissingTriple: person.name gets a value");
  expect("DELETE DATA { :book2 a :Book ; :label 'Reefs' ; :author :person2 }",
         "MissingTriple: book.year still has a value");
  expect("DELETE DATA { :book2 a :Book ; :label 'Reefs' ; :year 2005 }",
         "MissingTriple: book_author.book refers to");
  EXPECT_THAT(refusal_of(graph, "DELETE WHERE { :person1 ?p ?o }"), ::testing::SizeIs(3));
  EXPECT_THROW(update(graph, "CREATE GRAPH :g"), WriteRefusedError);
}

TEST_P(MappedWrites, NeverChangeARowThatTheyDoNotName) {
  database.run(R"(
      CREATE TABLE country (id INTEGER PRIMARY KEY, code TEXT NOT NULL UNIQUE)" +
               std::string(database.is_sqlite() ? " ON CONFLICT REPLACE" : "") + R"();
      CREATE TABLE city (id INTEGER PRIMARY KEY, code TEXT REFERENCES country (code) ON DELETE CASCADE ON UPDATE CASCADE);
      INSERT INTO country VALUES (1, 'CH'), (2, 'DE'); INSERT INTO city VALUES (1, 'CH');)");
  Store graph = open_directly();
  const std::string base = "BASE <http://example.org/> ";
  EXPECT_THAT(refusal_of(graph, base + "DELETE WHERE { <country/1> ?p ?o }"),
              ElementsAre(HasSubstr("a row of city still refers")));
  EXPECT_THAT(refusal_of(graph, base + "DELETE DATA { <country/1> <country#code> 'CH' } ; INSERT "
                                       "DATA { <country/1> <country#code> 'XX' }"),
              ElementsAre(HasSubstr("a row of city still refers")));
  EXPECT_THAT(refusal_of(graph, base + "INSERT DATA { <country/3> <country#code> 'DE' }"),
              ElementsAre(HasSubstr("the database refuses")));
  EXPECT_THAT(refusal_of(graph, base + "INSERT DATA { <country/3> <country#code> 5 }"),
              ElementsAre(HasSubstr("NonMatchingTriple: country.code")));

  // These hold only in one order of their rows, which is not the one given.
  update(graph,
         base + "INSERT DATA { <city/3> <city#code> 'FR' . <country/3> <country#code> 'FR' }");
  update(graph, base + "DELETE WHERE { <country/1> ?p ?o } ; DELETE WHERE { <city/1> ?p ?o }");
  EXPECT_EQ(database.run("SELECT code FROM country ORDER BY id; SELECT * FROM city;"),
            "DE\nFR\n3|FR\n");
}

TEST_P(MappedWrites, AMismatchCanBeLeftOut) {
  Store graph = open_library();
  const Feedback feedback =
      update(graph, "INSERT DATA { :book3 :year 1999 ; :colour 'red' ; :label 'Other' }",
             {.on_mismatch = OnMismatch::leave_out});
  EXPECT_EQ(feedback.findings.size(), 2);
  EXPECT_EQ(database.run("SELECT title, year FROM book WHERE id = 3"), "Dunes|1999\n");
}

TEST_P(MappedWrites, ATransactionSeesItsOwnChangesAndCanRollBack) {
  Store graph = open_library();
  const std::multiset<std::string> before = dump_of(graph.snapshot());
  Transaction transaction = graph.begin();
  transaction.update(
      std::string(prefixes) +
      "DELETE DATA { :book1 :label 'Tides' } ; INSERT DATA { :book4 :author :person1 }");
  const Snapshot midway = transaction.snapshot();
  EXPECT_THROW(transaction.update(std::string(prefixes) +
                                  "INSERT DATA { :book1 :label 'Lost' } ; DROP GRAPH :absent"),
               WriteRefusedError);
  transaction.update(std::string(prefixes) +
                     "INSERT { ?b :label 'New' } WHERE { ?b :author :person1 }");
  const std::string query =
      "SELECT ?b ?label { ?b :author/:email ?email OPTIONAL { ?b :label ?label } }";
  EXPECT_THAT(rows_of(midway, query), ElementsAre("book1 -", "book4 -"));
  EXPECT_THAT(rows_of(transaction.snapshot(), query), ElementsAre("book1 New", "book4 New"));
  EXPECT_EQ(dump_of(graph.snapshot()), before);
  transaction.rollback();
  EXPECT_EQ(dump_of(graph.snapshot()), before);
  EXPECT_THROW(dump_of(midway), RequestError);
  EXPECT_THROW(std::ignore = open(library_mapping, {.mode = OpenMode::read_only}).begin(),
               WriteRefusedError);
  EXPECT_THROW(graph.optimize(), RequestError);
}

TEST_P(MappedWrites, ChangeSetsAndLoadsWork) {
  Store graph = open_library();
  const auto iri = [](const std::string& name) { return Term::iri("http://example.org/" + name); };
  const std::vector<ChangeSet> changes{{iri("change"),
                                        iri("book1"),
                                        {{iri("book1"), iri("label"), Term::literal("Tides")}},
                                        {{iri("book1"), iri("label"), Term::literal("Waves")}}}};
  Transaction transaction = graph.begin();
  apply_changesets(transaction, changes);
  EXPECT_THROW(apply_changesets(transaction, changes), ConflictError);
  transaction.commit();
  const LoadReport report =
      graph.load(Input::text(std::string(prefixes) + ":person3 a :Person ; :label 'Cy' ."));
  EXPECT_EQ(std::pair(report.statements, report.added),
            std::pair(std::uint64_t{2}, std::uint64_t{1}));
  EXPECT_EQ(
      database.run("SELECT title FROM book WHERE id = 1; SELECT name FROM person WHERE id = 3;"),
      "Waves\nCy\n");
}

TEST_P(MappedWrites, RandomOnesAreWholeOrAbsent) {
  Store graph = open_library();
  Random random(7);
  const auto resource = [&](const char* table) {
    return std::string(table) + std::to_string(1 + random.below(5));
  };
  const auto statement = [&] {
    const std::string book = resource(":book");
    const std::string person = resource(":person");
    return random.pick(std::array{
        book + " a :Book ; :label 'x'", book + " :year " + std::to_string(random.below(3)),
        person + " a :Person", book + " :author " + person, book + " :editor " + person,
        person + " :mentor " + resource(":person"), person + " :email '" + resource("") + "'",
        book + " :copies 2"});
  };
  std::uint64_t accepted = 0;
  for (std::uint64_t round = 0; round < seed_count(400) && !HasFailure(); ++round) {
    std::string text = "INSERT DATA {}";
    for (std::uint64_t count = 1 + random.below(4); count > 0; --count) {
      const std::string gone = resource(random.one_in(2) ? ":book" : ":person");
      text +=
          random.one_in(5)
              ? fmt::format("; DELETE WHERE {{ {0} ?p ?o }} ; DELETE WHERE {{ ?s ?p {0} }}", gone)
              : (random.one_in(3) ? "; DELETE DATA { " : "; INSERT DATA { ") + statement() + " }";
    }
    Store expected = Store::in_memory();
    Transaction transaction = expected.begin();
    for (const Quad& quad : graph.find()) {
      transaction.insert(quad);
    }
    try {
      const Feedback feedback = update(graph, text);
      transaction.update(std::string(prefixes) + text);
      for (const Finding& finding : feedback.findings) {
        transaction.insert(finding.statement);
      }
      ++accepted;
    } catch (const ConstraintError& error) {
      EXPECT_THAT(error.what(),
                  Not(::testing::ContainsRegex("FOREIGN KEY|foreign key|NOT NULL|not-null")))
          << text;
    }
    EXPECT_EQ(dump_of(graph.snapshot()), dump_of(transaction.snapshot())) << text;
  }
  EXPECT_GT(accepted, 80);
}

}  // namespace
}  // namespace quadrille::testing
