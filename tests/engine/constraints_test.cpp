#include <sstream>

#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

Schema library_schema() {
  return Schema::read(Input::file(source_directory() / "datasets/examples/library.layout.ttl"));
}

/// Such as `MissingTriple abort deletion b1`, with the local name of the statement's subject.
std::vector<std::string> summaries(const Feedback& feedback) {
  std::vector<std::string> lines;
  for (const Finding& finding : feedback.findings) {
    const std::string& subject = finding.statement.subject.value();
    lines.push_back(finding.label() +
                    (finding.action == Finding::Action::abort ? " abort" : " ignore") +
                    (finding.source == Finding::Source::deletion ? " deletion " : " insertion ") +
                    subject.substr(subject.rfind('/') + 1));
  }
  return lines;
}

/// In the library's layout, `book` is strict: a title is required, and copies default to 1.
class Constraints : public ExampleStoreTest {
 protected:
  static constexpr std::string_view start =
      ":b1 a :Book; :title 'One'; :copies 2; :author :ann . :ann a :Person; :name 'Ann' .";

  void SetUp() override { load(start, {.layout = library_schema()}); }

  /// The findings of a write that must be refused, and change nothing.
  Feedback refusal_of(const std::function<void()>& write) {
    const std::uint64_t before = store.info().quads;
    try {
      write();
      ADD_FAILURE() << "the write was accepted";
    } catch (const ConstraintError& error) {
      EXPECT_EQ(store.info().quads, before);
      return error.feedback();
    }
    return {};
  }
  Feedback refusal_of(std::string_view request) {
    return refusal_of([&] { update(request); });
  }
};

TEST_F(Constraints, ARequiredValueCanBeNeitherLeftOutNorDeleted) {
  const Feedback absent = refusal_of("INSERT DATA { :b2 a :Book; :copies 1 }");
  ASSERT_THAT(summaries(absent), ElementsAre("MissingTriple abort insertion b2"));
  EXPECT_EQ(absent.findings[0].level, Finding::Level::fatal);
  EXPECT_EQ(absent.findings[0].expected_subject, example("b2"));
  EXPECT_EQ(absent.findings[0].expected_predicate, example("title"));

  options.on_mismatch = OnMismatch::leave_out;
  const Feedback deleted = refusal_of("DELETE DATA { :b1 :title 'One' }");
  ASSERT_THAT(summaries(deleted), ElementsAre("MissingTriple abort deletion b1"));
  EXPECT_EQ(deleted.findings[0].statement.object, Term::literal("One"));
  EXPECT_TRUE(holds(start));
}

TEST_F(Constraints, AreCheckedAtTheCommitAndNotBefore) {
  Transaction transaction = store.begin();
  transaction.update("DELETE DATA { :b1 :title 'One' }", options);
  EXPECT_FALSE(transaction.snapshot().ask("ASK { :b1 :title ?title }", options));
  transaction.update("INSERT DATA { :b1 :title 'Uno'; :author :bo }", options);
  transaction.update("INSERT DATA { :bo a :Person }", options);
  EXPECT_THAT(transaction.commit().findings, IsEmpty());
  EXPECT_THAT(rows("SELECT ?title { :b1 :title ?title }"), ElementsAre("\"Uno\""));
}

TEST_F(Constraints, AllFindingsComeBackTogether) {
  const Feedback feedback = refusal_of(
      "INSERT DATA { :b1 :title 'Other'; :colour 'red' . :b2 a :Book; :author :nobody ."
      "              :b3 a :Book; :title :iri; :copies 'many'^^xsd:integer }");
  EXPECT_THAT(summaries(feedback),
              UnorderedElementsAre(
                  "NonMatchingTriple abort insertion b1", "UnknownTriple abort insertion b1",
                  "MissingTriple abort insertion b2", "MissingTriple abort insertion b2",
                  "DefaultTripleAdded ignore insertion b2", "NonMatchingTriple abort insertion b3",
                  "NonMatchingTriple abort insertion b3"));
  EXPECT_THAT(feedback.to_string(), HasSubstr("book.title takes one value, and has \"One\""));
}

TEST_F(Constraints, MismatchesCanBeLeftOut) {
  options.on_mismatch = OnMismatch::leave_out;
  const Feedback feedback = store.update(
      "INSERT DATA { :b1 :title 'A'; :colour 'red' . :b2 a :Book; :title 'Two'; :copies 1.5 }",
      options);
  EXPECT_THAT(summaries(feedback), UnorderedElementsAre("NonMatchingTriple ignore insertion b1",
                                                        "UnknownTriple ignore insertion b1",
                                                        "NonMatchingTriple ignore insertion b2",
                                                        "DefaultTripleAdded ignore insertion b2"));
  EXPECT_TRUE(holds(std::string(start) + ":b2 a :Book; :title 'Two'; :copies 1 ."));
  EXPECT_EQ(store.snapshot().tables().links.size(), 1) << "no title has several values";
}

TEST_F(Constraints, AStatementThatWasAlreadyThereIsNeverLeftOut) {
  update("INSERT DATA { :b2 :colour 'red' }");
  options.on_mismatch = OnMismatch::leave_out;
  EXPECT_THAT(summaries(refusal_of("INSERT DATA { :b2 a :Book; :title 'Two'; :copies 1 }")),
              ElementsAre("UnknownTriple abort insertion b2"));
}

TEST_F(Constraints, ADeletedValueFallsBackToItsDefault) {
  EXPECT_THAT(summaries(store.update("DELETE DATA { :b1 :copies 2 }", options)),
              ElementsAre("DefaultTripleAdded ignore deletion b1"));
  EXPECT_THAT(rows("SELECT ?n { :b1 :copies ?n }"), ElementsAre("1"));
}

TEST_F(Constraints, AForeignKeyHoldsFromBothEndsAndWithinAGraph) {
  const Feedback feedback = refusal_of("DELETE WHERE { :ann ?p ?o }");
  ASSERT_THAT(summaries(feedback), ElementsAre("MissingTriple abort deletion b1"));
  EXPECT_EQ(feedback.findings[0].expected_subject, example("ann"));
  EXPECT_EQ(feedback.findings[0].expected_object, example("Person"));
  EXPECT_THAT(summaries(refusal_of("DELETE DATA { :b1 a :Book }")),
              ElementsAre("MissingTriple abort deletion b1"));
  EXPECT_THAT(summaries(refusal_of(
                  "INSERT DATA { GRAPH :g { :b1 a :Book; :title ''; :copies 1; :author :ann } }")),
              ElementsAre("MissingTriple abort insertion b1"));
  update("DELETE WHERE { :ann ?p ?o }; DELETE WHERE { :b1 ?p ?o }");
  EXPECT_TRUE(holds(""));
}

TEST_F(Constraints, AColumnCanBeAForeignKey) {
  Schema schema = library_schema();
  schema.tables[0].columns.push_back({"editor", example("editor"), {.references = "person"}});
  store.optimize({.layout = schema});
  EXPECT_THAT(summaries(refusal_of("INSERT DATA { :b1 :editor :bo }")),
              ElementsAre("MissingTriple abort insertion b1"));
  update("INSERT DATA { :b1 :editor :bo . :bo a :Person }");
  EXPECT_THAT(summaries(refusal_of("DELETE DATA { :bo a :Person }")),
              ElementsAre("MissingTriple abort deletion b1"));
}

TEST_F(Constraints, ADefaultMustMeetItsForeignKey) {
  Schema schema = library_schema();
  schema.tables[0].columns.push_back(
      {"editor", example("editor"), {.references = "person"}, false, example("bo")});
  store.optimize({.layout = schema});
  update("INSERT DATA { :b1 :editor :bo . :bo a :Person }");
  EXPECT_THAT(summaries(refusal_of("DELETE DATA { :bo a :Person . :b1 :editor :bo }")),
              ::testing::Contains("MissingTriple abort deletion b1"));
}

TEST_F(Constraints, AValueMustFitEveryStrictTableOfItsSubject) {
  Schema schema = library_schema();
  const ValueDefinition dates{.datatype = "http://www.w3.org/2001/XMLSchema#date"};
  schema.tables.push_back(
      {"odd",
       example("Odd"),
       {{"title", example("title"), dates}, {"copies", example("copies"), dates}},
       true});
  store.optimize({.layout = schema});
  options.on_mismatch = OnMismatch::leave_out;
  EXPECT_THAT(
      summaries(refusal_of("INSERT DATA { :x a :Book, :Odd; :title 'No date' }")),
      ElementsAre("NonMatchingTriple ignore insertion x", "MissingTriple abort insertion x"));
  update("INSERT DATA { :x a :Book, :Odd; :title '2020-01-01'^^xsd:date }");
  EXPECT_FALSE(ask("ASK { :x :copies ?default }"));
}

TEST_F(Constraints, AClosedLayoutAcceptsOnlyWhatARebuildWould) {
  Schema schema = library_schema();
  schema.closed = true;
  schema.tables.push_back({"point", std::nullopt, {{"x", example("x")}, {"y", example("y")}}});
  load(":p :x 1; :y 2 .", {.layout = schema});
  EXPECT_THAT(summaries(refusal_of("DELETE DATA { :p :y 2 }")),
              ElementsAre("UnknownSubject abort deletion p"));
  const LoadOptions discovering{.layout = Layout::automatic, .minimum_table_rows = 1};
  EXPECT_THAT(summaries(refusal_of([&] { load(":rock a :Rock; :mass 3 .", discovering); })),
              ElementsAre("UnknownSubject abort insertion rock"));
}

TEST_F(Constraints, TablesThatAreNotStrictTakeAnything) {
  update("INSERT DATA { :ann :name 'Annie'; :age 40 . :rock :mass 3 }");
  EXPECT_EQ(store.info().quads, 9);
}

TEST_F(Constraints, AStrictClassCountsEvenIfTheSubjectLivesInAnotherTable) {
  Schema schema = library_schema();
  std::swap(schema.tables[0], schema.tables[1]);
  store.optimize({.layout = schema});
  EXPECT_THAT(summaries(refusal_of("INSERT DATA { :ann a :Book; :copies 1 }")),
              ElementsAre("MissingTriple abort insertion ann"));
}

TEST_F(Constraints, AClosedLayoutRefusesASubjectWithoutATable) {
  Schema schema = library_schema();
  schema.closed = true;
  store.optimize({.layout = schema});
  const Feedback feedback = refusal_of("INSERT DATA { :rock a :Rock; :mass 3 }");
  ASSERT_THAT(summaries(feedback), ElementsAre("UnknownSubject abort insertion rock"));
  EXPECT_EQ(feedback.findings[0].statements.size(), 2);
  options.on_mismatch = OnMismatch::leave_out;
  update("INSERT DATA { :rock a :Rock; :mass 3 . :bo a :Person }");
  EXPECT_TRUE(holds(std::string(start) + ":bo a :Person ."));
}

TEST_F(Constraints, HoldOnEveryWritePathAndAfterReopening) {
  reopen();
  const auto expected = ElementsAre("NonMatchingTriple abort insertion b1");
  EXPECT_THAT(summaries(refusal_of([&] { load(":b1 :title 'Other' ."); })), expected);
  EXPECT_THAT(summaries(refusal_of([&] {
                Transaction transaction = store.begin();
                transaction.insert({example("b1"), example("title"), Term::literal("Other")});
                transaction.commit();
              })),
              expected);
  update("INSERT DATA { GRAPH :g { :b1 :title 'Other' } }");
  EXPECT_THAT(summaries(refusal_of("ADD :g TO DEFAULT")), expected);
}

TEST_F(Constraints, ANewLayoutIsRefusedIfTheDataDoesNotFitAndAddsNoDefaults) {
  Schema schema = library_schema();
  schema.tables[0].columns.push_back({"shelf", example("shelf"), {}, false, Term::literal(7)});
  store.optimize({.layout = schema});
  EXPECT_TRUE(holds(start));

  schema.tables[0].columns.back().not_null = true;
  const auto expected = ElementsAre("MissingTriple abort insertion b1");
  EXPECT_THAT(summaries(refusal_of([&] { store.optimize({.layout = schema}); })), expected);
  EXPECT_THAT(summaries(refusal_of([&] { load("", {.layout = schema}); })), expected);
  EXPECT_FALSE(store.snapshot().schema().tables[0].columns.back().not_null);
}

TEST_F(Constraints, FeedbackIsAlsoAMessageInRdf) {
  const Feedback feedback = refusal_of("INSERT DATA { :b1 :title 'Other' }");
  std::ostringstream turtle;
  feedback.write(turtle, RdfFormat::turtle);
  Store message = Store::in_memory();
  message.load(Input::text(turtle.str()));
  EXPECT_TRUE(message.ask(R"(
    PREFIX fb: <http://ontoaccess.org/feedback/>
    ASK { ?message a fb:FeedbackMessage; <http://purl.org/dc/elements/1.1/date> ?date;
            fb:hasFeedback [ a fb:NonMatchingTriple; fb:action fb:Abort; fb:level fb:Error;
              fb:source fb:Insert; rdfs:label ?label; rdfs:comment ?comment; fb:expectedObject 'One';
              rdf:subject :b1; rdf:predicate :title; rdf:object 'Other' ]
          FILTER(?date <= NOW()) })",
                          options));
}

TEST_F(Constraints, ManyDefaultsDoNotCrowdOutWhatAbortsTheWrite) {
  std::string books;
  for (std::size_t number = 0; number < Feedback::max_findings + 5; ++number) {
    books += ":n" + std::to_string(number) + " a :Book; :title '' .\n";
  }
  const Feedback feedback = refusal_of([&] { load(books + ":last a :Book; :copies 1 ."); });
  EXPECT_EQ(feedback.omitted, 5);
  EXPECT_THAT(summaries(feedback), ::testing::Contains("MissingTriple abort insertion last"));
}

}  // namespace
}  // namespace quadrille::testing
