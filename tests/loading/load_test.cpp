#include <set>
#include <sstream>

#include <gmock/gmock.h>

#include "datasets/generator.hpp"
#include "quadrille/quadrille.hpp"
#include "tests/support/files.hpp"

namespace quadrille {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

std::string generated(std::int64_t products, datasets::Syntax syntax) {
  std::string text;
  datasets::generate({.products = products, .syntax = syntax},
                     [&](std::string_view piece) { text += piece; });
  return text;
}

std::string line_of(const Quad& quad) {
  std::ostringstream line;
  line << quad;
  return line.str();
}

std::multiset<std::string> contents_of(const Store& store) {
  std::multiset<std::string> lines;
  for (const Quad& quad : store.find()) {
    lines.insert(line_of(quad));
  }
  return lines;
}

std::multiset<std::string> contents_of(const std::string& document) {
  std::set<std::string> lines;
  read_rdf(Input::text(document), {}, [&](const Quad& quad) { lines.insert(line_of(quad)); });
  return {lines.begin(), lines.end()};
}

class Load : public ::testing::Test {
 protected:
  /// The least memory that a store takes, so that every part of a load spills.
  static constexpr StoreOptions cramped{.memory = 1 << 20};

  testing::ScratchDirectory scratch;
};

TEST_F(Load, StoresExactlyTheInputWhateverTheMemoryThreadsAndLayout) {
  const std::string document = generated(40, datasets::Syntax::trig);
  const std::multiset<std::string> expected = contents_of(document);
  int stores = 0;
  for (const StoreOptions& options : {StoreOptions{}, StoreOptions{.threads = 1}, cramped}) {
    for (const Layout layout : {Layout::automatic, Layout::none}) {
      const std::filesystem::path directory = scratch / std::to_string(++stores);
      const LoadReport report =
          Store::open(directory, options).load(Input::text(document), {.layout = layout});
      EXPECT_EQ(report.added, expected.size());
      const Store reopened = Store::open(directory, {.mode = OpenMode::read_only});
      EXPECT_TRUE(contents_of(reopened) == expected) << "store " << stores;
      EXPECT_EQ(reopened.snapshot().tables().coverage > 0.85, layout == Layout::automatic);
      EXPECT_TRUE(std::filesystem::is_empty(directory / "scratch"));
    }
  }
}

TEST_F(Load, MergesIntoAFilledStoreAndSparesItsSnapshots) {
  const std::string first = generated(15, datasets::Syntax::ntriples);
  const std::string second = generated(30, datasets::Syntax::ntriples);
  Store store = Store::open(scratch.path(), cramped);
  const LoadReport earlier = store.load(Input::text(first));
  const Snapshot before = store.snapshot();
  const LoadReport later = store.load(Input::text(second));

  const std::multiset<std::string> expected = contents_of(first + second);
  EXPECT_TRUE(contents_of(store) == expected);
  EXPECT_EQ(earlier.added + later.added, expected.size());
  EXPECT_LT(later.added, later.statements);
  std::uint64_t still_there = 0;
  for (const Quad& quad : before.find()) {
    still_there += quad.subject.is_iri() ? 1 : 0;
  }
  EXPECT_EQ(still_there, earlier.added);

  const std::uint64_t terms = store.info().terms;
  EXPECT_EQ(store.load(Input::text(second)).added, 0);
  EXPECT_EQ(store.info().terms, terms);
}

TEST_F(Load, ALateErrorLeavesTheStoreAndItsSizeAsTheyWere) {
  Store store = Store::open(scratch.path(), cramped);
  store.load(Input::text("<urn:a> <urn:b> <urn:c> ."));
  const std::string good = generated(30, datasets::Syntax::ntriples);
  const auto lines = static_cast<std::uint64_t>(std::count(good.begin(), good.end(), '\n'));
  const std::string bad = "<urn:a> <urn:b> oops .\n";
  try {
    store.load(Input::text(good + bad + good + bad, "late.nt"));
    FAIL() << "the load should fail";
  } catch (const SyntaxError& error) {
    EXPECT_EQ(error.location().file, "late.nt");
    EXPECT_EQ(error.location().line, lines + 1);
    EXPECT_EQ(error.location().column, 17);
  }
  EXPECT_EQ(store.info().quads, 1);
  EXPECT_EQ(store.info().terms, 3);
  EXPECT_LT(store.info().bytes, 200'000) << "the pages written so far should be reclaimed";
  EXPECT_EQ(store.load(Input::text(good)).statements, lines);
}

TEST_F(Load, SeveralDocumentsAreOneCommit) {
  Store store = Store::in_memory();
  const std::array inputs{Input::text("<urn:a> <urn:b> 1 ."), Input::file(scratch / "absent.ttl")};
  EXPECT_THAT([&] { store.load(inputs); }, ThrowsMessage<RequestError>(HasSubstr("absent.ttl")));
  EXPECT_EQ(store.info().quads, 0);
}

TEST_F(Load, CanBeCancelledInAnyPhase) {
  const std::string document = generated(10, datasets::Syntax::turtle);
  Store store = Store::open(scratch.path(), cramped);
  using Phase = LoadProgress::Phase;
  for (const Phase phase : {Phase::reading, Phase::indexing, Phase::committing}) {
    std::stop_source stop;
    const auto stop_in_phase = [&](const LoadProgress& progress) {
      if (progress.phase == phase) {
        stop.request_stop();
      }
    };
    const LoadOptions options{.on_progress = stop_in_phase, .stop = stop.get_token()};
    EXPECT_THROW(store.load(Input::text(document), options), CancelledError);
    EXPECT_EQ(store.info().quads, 0);
  }
}

TEST_F(Load, BlankNodesStayTogetherWithinADocumentAndApartBetweenThem) {
  std::string document;
  for (int number = 0; number < 3000; ++number) {
    document += "_:hub <urn:number> " + std::to_string(number) + " .\n";
  }
  Store store = Store::in_memory(cramped);
  store.load(std::array{Input::text(document), Input::text(document)});
  Solutions counts = store.select("SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o }");
  EXPECT_EQ(counts.next().value()["n"], Term::literal(2));
  EXPECT_EQ(store.info().quads, 6000);
}

TEST_F(Load, TheGraphOptionTakesOnlyStatementsThatNameNoGraph) {
  Store store = Store::in_memory();
  store.load(Input::text(""), {.graph = Term::iri("urn:empty")});
  store.load(Input::text("<urn:a> <urn:b> 1 . <urn:own> { <urn:a> <urn:b> 2 } <urn:bare> {}"),
             {.graph = Term::iri("urn:given")});
  EXPECT_THAT(store.snapshot().graphs(),
              ::testing::UnorderedElementsAre(Term::iri("urn:empty"), Term::iri("urn:given"),
                                              Term::iri("urn:own"), Term::iri("urn:bare")));
  EXPECT_EQ(store.snapshot().count({.object = Term::literal(1), .graph = Term::iri("urn:given")}),
            1);
  EXPECT_EQ(store.snapshot().count({.graph = DefaultGraph{}}), 0);
  EXPECT_THROW(store.load(Input::text(""), {.graph = Term::literal(1)}), WriteRefusedError);
}

TEST_F(Load, TermsComeBackAsTheyWereSpelled) {
  const std::string document = R"(PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
    <urn:s> <urn:p> 1, 01, +1, 1.0, 1.00, 1e0, "1", "1"^^xsd:int, "one"^^xsd:integer, true,
      "1"^^xsd:boolean, "2020-01-01T00:00:00.10+00:00"^^xsd:dateTime, "2020-01-01Z"^^xsd:date,
      "a"@en-GB, "a"@ar--rtl, "", "nul\u0000", <<( <urn:s> <urn:p> <<( <urn:s> <urn:p> 01 )>> )>> .)";
  Store::open(scratch.path()).load(Input::text(document));
  const std::multiset<std::string> stored = contents_of(Store::open(scratch.path()));
  EXPECT_EQ(stored, contents_of(document));
  EXPECT_EQ(stored.size(), 18);
}

}  // namespace
}  // namespace quadrille
