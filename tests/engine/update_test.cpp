#include <sys/stat.h>

#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::SizeIs;
using ::testing::UnorderedElementsAre;

using Updates = ExampleStoreTest;

TEST_F(Updates, EachOperationLeavesTheRightStatementsAndGraphs) {
  struct Case {
    std::string request;
    std::string statements;
    std::vector<std::string> graphs{":g", ":h"};
  };
  const std::string before = ":a :p 1 . :g { :a :p 2 } :h { :a :p 3 }";
  const std::vector<Case> cases{
      {"", before},
      {"INSERT DATA { :a :p 1, 01 }", before + " :a :p 01 ."},
      {"DELETE DATA { :a :p 01, 2 . GRAPH :h { :a :p 3 } GRAPH :i { :a :p 1 } }",
       ":a :p 1 . :g { :a :p 2 }"},
      {"DELETE WHERE { GRAPH ?g { ?s ?p ?o } }", ":a :p 1 ."},
      {"DELETE { ?s :p ?o } INSERT { ?s :p ?o } WHERE { ?s :p ?o }", before},
      {"WITH :g DELETE { ?s :p ?o } INSERT { ?s :q ?o } WHERE { ?s :p ?o }",
       ":a :p 1 . :g { :a :q 2 } :h { :a :p 3 }"},
      {"WITH :g INSERT { ?s :q ?o } USING :h WHERE { ?s :p ?o }", before + " :g { :a :q 3 }"},
      {"INSERT { ?g :q ?o } USING NAMED :h WHERE { GRAPH ?g { ?s :p ?o } }", before + " :h :q 3 ."},
      {"INSERT { ?o :p 1 . ?s ?o 1 . ?s :p ?none GRAPH ?o { ?s :p 1 } } WHERE { ?s :p ?o }",
       before},
      {"INSERT { GRAPH ?g { ?s :p 4 } } WHERE { ?s :p 1 BIND (IRI(CONCAT(STR(:), 'i')) AS ?g) }",
       before + " :i { :a :p 4 }",
       {":g", ":h", ":i"}},
      {"CREATE SILENT GRAPH :g ; DROP SILENT GRAPH :i ; COPY SILENT :i TO :g", before},
      {"CLEAR DEFAULT", ":g { :a :p 2 } :h { :a :p 3 }"},
      {"CLEAR NAMED", ":a :p 1 ."},
      {"CLEAR ALL", ""},
      {"DROP GRAPH :g", ":a :p 1 . :h { :a :p 3 }", {":h"}},
      {"DROP ALL", "", {}},
      {"DROP ALL ; INSERT DATA { GRAPH :g { :a :p 2 } }", ":g { :a :p 2 }", {":g"}},
      {"ADD :g TO DEFAULT", before + " :a :p 2 ."},
      {"COPY :g TO :h", ":a :p 1 . :g { :a :p 2 } :h { :a :p 2 }"},
      {"MOVE :g TO :i", ":a :p 1 . :i { :a :p 2 } :h { :a :p 3 }", {":h", ":i"}},
      {"MOVE DEFAULT TO :g", ":g { :a :p 1 } :h { :a :p 3 }"},
      {"MOVE :g TO :g", before},
  };
  for (const Case& step : cases) {
    SCOPED_TRACE(step.request);
    update("DROP ALL");
    load(before, {.minimum_table_rows = 1});
    update(step.request);
    EXPECT_TRUE(holds(step.statements));
    EXPECT_EQ(rows("SELECT ?g { GRAPH ?g {} } ORDER BY ?g"), step.graphs);
  }
}

TEST_F(Updates, ARequestThatFailsChangesNothing) {
  load(":g { :a :p 1 }");
  for (const std::string failing : {"CREATE GRAPH :g", "DROP GRAPH :none", "CLEAR GRAPH :none",
                                    "ADD :none TO :g", "COPY :none TO :g", "MOVE :none TO :g"}) {
    EXPECT_THAT([&] { update("INSERT DATA { GRAPH :new { :a :p 'new' } } ; " + failing); },
                fails_with<WriteRefusedError>("graph <http://example.org/"));
  }
  EXPECT_TRUE(holds(":g { :a :p 1 }"));
  EXPECT_THAT(store.snapshot().graphs(), ElementsAre(example("g")));
}

TEST_F(Updates, BlankNodesAreNewForEachRequestAndSolution) {
  const Update insertion("INSERT DATA { _:x :p 1, 2 }", options.parse);
  store.update(insertion);
  store.update(insertion);
  update("INSERT { ?s :q [ :r ?o ] } WHERE { ?s :p 1, ?o FILTER (?o = 2) }");
  EXPECT_TRUE(holds("[] :p 1, 2 ; :q [ :r 2 ] . [] :p 1, 2 ; :q [ :r 2 ] ."));
}

TEST_F(Updates, LoadReadsLocalFilesOnlyWhenAllowed) {
  const std::string file = file_iri(scratch.write("my data.ttl", "[] <urn:p> <#it> ."));
  EXPECT_THAT([&] { update("LOAD <" + file + ">"); }, fails_with<ForbiddenError>("not allowed"));
  EXPECT_THROW(update("LOAD SILENT <" + file + ">"), ForbiddenError);
  EXPECT_TRUE(holds(""));

  options.allow_local_files = true;
  update("LOAD <" + file + "> ; LOAD SILENT <" + file + "> INTO GRAPH :g");
  const std::string statement = "[] <urn:p> <" + file + "#it> .";
  EXPECT_TRUE(holds(statement + " :g { " + statement + " }"));
}

TEST_F(Updates, LoadKeepsEmptyGraphsAndPrefixes) {
  options.allow_local_files = true;
  update("LOAD <" + file_iri(scratch.write("empty.trig", "PREFIX it: <urn:it:> it:g {}")) + ">");
  reopen();
  EXPECT_TRUE(store.snapshot().has_graph(Term::iri("urn:it:g")));
  EXPECT_EQ(store.snapshot().prefixes(), (Prefixes{{"it", "urn:it:"}}));
}

TEST_F(Updates, LoadOfABadDocumentAddsNothing) {
  options.allow_local_files = true;
  const std::string broken = file_iri(scratch.write("broken.ttl", "[] <urn:p> 1 .\n[] ."));
  const std::string missing = file_iri(scratch / "missing.ttl");
  EXPECT_THAT([&] { update("LOAD <" + broken + ">"); }, fails_with<SyntaxError>("broken.ttl:2"));
  EXPECT_THAT([&] { update("LOAD <" + missing + ">"); }, fails_with<RequestError>("missing.ttl"));
  EXPECT_THAT([&] { update("LOAD <urn:example:data>"); }, fails_with<RequestError>("file:"));
  ASSERT_EQ(mkfifo((scratch / "pipe").c_str(), S_IRWXU), 0);
  EXPECT_THAT([&] { update("LOAD <" + file_iri(scratch / "pipe") + ">"); },
              fails_with<RequestError>("not a regular file"));

  std::string cut_short = "\x1f\x8b\x08";
  cut_short.resize(12);
  for (const std::string& file : {broken, missing, file_iri(scratch.path()),
                                  file_iri(scratch.write("cut.ttl.gz", cut_short))}) {
    update("LOAD SILENT <" + file + "> INTO GRAPH :g");
  }
  EXPECT_TRUE(holds(""));
  EXPECT_THAT(store.snapshot().graphs(), IsEmpty());
}

TEST_F(Updates, InsertsLandInThePropertyTableThatFits) {
  load(":a a :Item ; :price 1 ; :name 'a' . :b a :Item ; :price 2 ; :name 'b' .",
       {.minimum_table_rows = 2});
  update("INSERT DATA { :c a :Item ; :price 3 ; :name 'c' }");
  const LayoutInfo layout = store.snapshot().tables();
  ASSERT_THAT(layout.tables, SizeIs(1));
  EXPECT_EQ(layout.tables[0].rows, 3);
  EXPECT_EQ(layout.coverage, 1);

  update("INSERT DATA { :c :price 4 }");
  EXPECT_LT(store.snapshot().tables().coverage, 1);
  EXPECT_THAT(rows("SELECT ?price { ?s a :Item ; :name 'c' ; :price ?price }"),
              UnorderedElementsAre("3", "4"));

  update("DELETE DATA { :c :price 3 } ; DELETE WHERE { :a ?p ?o }");
  EXPECT_EQ(store.snapshot().tables().coverage, 1);
  EXPECT_EQ(store.snapshot().tables().tables.at(0).rows, 2);
}

}  // namespace
}  // namespace quadrille::testing
