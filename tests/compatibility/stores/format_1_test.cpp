#include <algorithm>
#include <sstream>

#include <gmock/gmock.h>
#include <quadrille/quadrille.hpp>

#ifdef QUADRILLE_WITH_INFER
#include <quadrille/infer.hpp>
#endif
#ifdef QUADRILLE_WITH_SEARCH
#include <quadrille/search.hpp>
#endif

#include "tests/compatibility/stores/description.hpp"
#include "tests/compatibility/stores/format-1/readings.hpp"
#include "tests/support/files.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

std::filesystem::path fixture(const std::string& name) {
  return source_directory() / "tests/compatibility/stores/format-1" / name;
}

Lines expected_lines(const std::string& name) {
  std::istringstream text(read_file(fixture("expected/" + name)));
  Lines lines;
  for (std::string line; std::getline(text, line);) {
    lines.push_back(line);
  }
  return lines;
}

std::vector<Quad> expected_quads(const std::string& name) {
  std::vector<Quad> quads;
  read_rdf(Input::file(fixture("expected/" + name)), {.keep_blank_node_labels = true},
           [&](const Quad& quad) { quads.push_back(quad); });
  return quads;
}

QueryOptions with_prefix() {
  return {.parse = {.prefixes = {{"", "http://example.org/"}}}};
}

/// The first column, in order.
Lines answers(const Store& store, const std::string& query) {
  Lines values;
  for (const Solution& row : store.select(query, with_prefix())) {
    values.push_back(row.values().front()->value());
  }
  std::ranges::sort(values);
  return values;
}

/// A scan reads terms by their ids, and a look-up finds the ids by hashing or packing the terms.
void expect_statements(const Snapshot& snapshot, const std::vector<Quad>& quads) {
  EXPECT_EQ(statement_lines(snapshot.find()), statement_lines(Quads(quads)));
  for (const Quad& quad : quads) {
    EXPECT_TRUE(snapshot.contains(quad)) << quad;
  }
}

void expect_library_inferences(const Store& store) {
  const std::vector<Quad> all = expected_quads("library-inferences.nq");
  // A backward rule gives these, and stores nothing.
  std::vector<Quad> stored = all;
  std::erase_if(stored,
                [](const Quad& quad) { return quad.predicate.value().ends_with("grandMentor"); });
  EXPECT_EQ(store.info().inferred, stored.size());
#ifdef QUADRILLE_WITH_INFER
  EXPECT_EQ(inference_lines(store.snapshot()), statement_lines(Quads(all)));
#else
  EXPECT_EQ(inference_lines(store.snapshot()), statement_lines(Quads(stored)));
#endif
}

void expect_library_data(const Store& store) {
  const Snapshot snapshot = store.snapshot();
  expect_statements(snapshot.asserted(), expected_quads("library.nq"));
  expect_library_inferences(store);
  EXPECT_EQ(name_lines(snapshot), expected_lines("library-names.txt"));
  EXPECT_THAT(answers(store, "SELECT ?n { :terms :inline|:spelled ?n FILTER(?n = 42) }"),
              ElementsAre("+42", "042", "42", "42"));
  EXPECT_THAT(answers(store, "SELECT ?o { :terms :triple <<( :book0 :copies ?o )>> }"),
              ElementsAre("2"));
#ifdef QUADRILLE_WITH_INFER
  EXPECT_EQ(infer::Rules::of(snapshot)->name(), "inputs/library.rules");
  EXPECT_EQ(infer::rule_options_of(snapshot).graphs, infer::Graphs::separate);
  EXPECT_EQ(infer::rule_options_of(snapshot).max_rounds, 300);
  EXPECT_EQ(infer::rule_options_of(snapshot).max_computations, 40'000);
  EXPECT_THAT(answers(store, "SELECT ?who { :person1 :grandMentor ?who }"),
              ElementsAre("http://example.org/person3"));
#endif
#ifdef QUADRILLE_WITH_SEARCH
  EXPECT_EQ(search::text_index_of(snapshot)->literals, 51);
  EXPECT_THAT(answers(store, R"(SELECT ?text { ?s :title|:text ?text FILTER qd:matchText(?text,
                                'comete OR latecomer* OR "amber orchard" OR pneumonoultramicroscopic') })"),
              ElementsAre("A Latecomer's Comet", "Comète", "The Amber Orchard",
                          "pneumonoultramicroscopic"));
  EXPECT_EQ(answers(store, "SELECT ?s { ?s :title ?t FILTER qd:matchText(?t, 'comet') }").size(),
            7);
#endif
  EXPECT_THAT(store.check(), IsEmpty());
}

void expect_whole_library(const Store& store) {
  expect_library_data(store);
  EXPECT_EQ(table_lines(store.snapshot()), expected_lines("library-tables.txt"));
}

class Format1 : public ::testing::Test {
 protected:
  std::filesystem::path copy_of(const std::string& name) {
    copy(fixture(name), scratch / name, std::filesystem::copy_options::recursive);
    return scratch / name;
  }

  ScratchDirectory scratch;
};

TEST_F(Format1, AReaderAndAWriterOpenAStoreWhole) {
  const std::filesystem::path library = copy_of("library");
  EXPECT_EQ(Store::open(library, {.mode = OpenMode::read_only}).info().format_version, 1);
  for (const OpenMode mode : {OpenMode::read_only, OpenMode::read_write, OpenMode::read_only}) {
    expect_whole_library(Store::open(library, {.mode = mode}));
  }
}

TEST_F(Format1, ABackupVerifiesRestoresAndIsAddedTo) {
  const std::filesystem::path folder = copy_of("library-backups");
  const Backups backups(folder);
  const BackupInfo info = backups.verify();
  EXPECT_EQ(info.format_version, 1);
  EXPECT_EQ(info.quads, expected_lines("library.nq").size());
  backups.restore(scratch / "restored");
  const Store store = Store::open(scratch / "restored");
  expect_whole_library(store);

  EXPECT_EQ(store.backup(folder).id, 2);
  EXPECT_FALSE(backups.verify(1).damaged);
  EXPECT_EQ(backups.prune(1), 1);
  EXPECT_EQ(backups.verify().quads, info.quads);
}

TEST_F(Format1, AClosedLayoutKeepsItsRowsAndItsRules) {
  Store store = Store::open(copy_of("readings"));
  std::vector<Quad> quads = format_1::readings();
  expect_statements(store.snapshot(), quads);
  EXPECT_EQ(table_lines(store.snapshot()), expected_lines("readings-tables.txt"));
  EXPECT_THAT(answers(store,
                      "SELECT ?v { ?s <urn:value> ?v ; <urn:year> ?y "
                      "FILTER(?y > '2497-06-01'^^xsd:date) }"),
              ElementsAre("967.25", "about 997"));
  EXPECT_THROW(store.update("INSERT DATA { <urn:stray> <urn:value> 1 }"), ConstraintError);

  store.update("INSERT DATA { <urn:reading:2> <urn:after> <urn:reading:1> }");
  quads.push_back({Term::iri("urn:reading:2"), Term::iri("urn:after"), Term::iri("urn:reading:1")});
  EXPECT_THAT(store.check(), IsEmpty());
  store.optimize();
  expect_statements(store.snapshot(), quads);
  EXPECT_THAT(store.check(), IsEmpty());
}

#if defined(QUADRILLE_WITH_INFER) && defined(QUADRILLE_WITH_SEARCH)

TEST_F(Format1, AWriteKeepsTablesInferencesAndTheTextIndexCurrent) {
  const std::filesystem::path library = copy_of("library");
  Store::open(library).update(R"(
      DELETE DATA { :person2 :mentor :person3 . :Agent rdfs:subClassOf :Thing } ;
      DELETE WHERE { :club :reading ?list } ;
      INSERT DATA { :new a :Book ; :title "Comet Tails" ; :author :person1 })",
                              with_prefix());
  Store store = Store::open(library);
  EXPECT_THAT(answers(store, "SELECT ?n { :new :copies ?n }"), ElementsAre("1"));
  EXPECT_EQ(answers(store, "SELECT ?s { ?s :title ?t FILTER qd:matchText(?t, 'comet') }").size(),
            8);
  EXPECT_THAT(answers(store, "SELECT ?who { ?who :teachesOnly true }"),
              ElementsAre("http://example.org/person2"));
  const Snapshot snapshot = store.snapshot();
  EXPECT_EQ(inference_lines(snapshot),
            inference_lines(infer::with_rules(snapshot, *infer::Rules::of(snapshot))));
  EXPECT_THROW(store.update("INSERT DATA { :new :copies 'two' }", with_prefix()), ConstraintError);
  EXPECT_THAT(store.check(), IsEmpty());
}

TEST_F(Format1, TheNotesKeepTheirSettings) {
  Store store = Store::open(copy_of("notes"));
  EXPECT_EQ(store.snapshot().asserted().count(), 4);
  EXPECT_EQ(infer::rule_options_of(store.snapshot()).graphs, infer::Graphs::merged);
  EXPECT_TRUE(store.ask("ASK { :Memo rdfs:subClassOf :Text }", with_prefix()));
  const search::TextIndexInfo index = search::text_index_of(store.snapshot()).value();
  EXPECT_THAT(index.options.properties, ElementsAre(Term::iri("http://example.org/title")));
  EXPECT_EQ(index.literals, 1);

  // Any layout but none would now find tables.
  store.load(Input::file(fixture("inputs/others.trig")));
  store.optimize();
  EXPECT_EQ(store.info().tables, 0);
  EXPECT_THAT(store.check(), IsEmpty());
}

TEST_F(Format1, OptimizingLosesNothing) {
  Store store = Store::open(copy_of("library"));
  store.optimize();
  expect_library_data(store);
  EXPECT_THROW(store.update("INSERT DATA { :new a :Book }", with_prefix()), ConstraintError);
}

#else

TEST_F(Format1, AWriteThatWouldLeaveDerivedDataStaleIsRefused) {
  Store store = Store::open(copy_of("library"));
  EXPECT_THROW(store.update("INSERT DATA { :a :b :c }", with_prefix()), WriteRefusedError);
}

#endif

}  // namespace
}  // namespace quadrille::testing
