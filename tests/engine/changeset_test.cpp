#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

class ChangeSets : public ExampleStoreTest {
 protected:
  static std::vector<ChangeSet> read(const std::string& turtle, const ReadOptions& reading = {}) {
    return read_changesets(
        Input::text("PREFIX : <http://example.org/>\n"
                    "PREFIX cs: <http://purl.org/vocab/changeset/schema#>\n"
                    "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n" +
                    turtle),
        reading);
  }

  void apply(const std::string& turtle, const std::optional<Term>& graph = std::nullopt,
             const ReadOptions& reading = {}) {
    Transaction transaction = store.begin();
    apply_changesets(transaction, read(turtle, reading), graph);
    transaction.commit();
  }
};

TEST_F(ChangeSets, RemoveAndThenAddInOneGraph) {
  load(":a :p 1, 2 . :g { :a :p 1 }");
  const std::string change = R"([] a cs:ChangeSet ; cs:subjectOfChange :a ; cs:changeReason "why" ;
      cs:removal [ rdf:subject :a ; rdf:predicate :p ; rdf:object 1 ] ;
      cs:addition [ a rdf:Statement ; rdf:subject :a ; rdf:predicate :p ; rdf:object 3 ] .)";
  apply(change);
  EXPECT_TRUE(holds(":a :p 2, 3 . :g { :a :p 1 }"));
  apply(change, example("g"));
  apply("[] cs:subjectOfChange :a ; cs:addition <<( :a :p 2 )>> ; cs:removal << :a :p 2 >> .");
  EXPECT_TRUE(holds(":a :p 2, 3 . :g { :a :p 3 }"));
}

TEST_F(ChangeSets, AreReadFromRdfXml) {
  const std::vector<ChangeSet> expected{
      {example("c"), example("a"), {}, {{example("a"), example("p"), Term::literal("x")}}}};
  EXPECT_EQ(read_changesets(Input::text(R"(
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xml:base="http://example.org/"
               xmlns:cs="http://purl.org/vocab/changeset/schema#">
        <cs:ChangeSet rdf:about="c"><cs:subjectOfChange rdf:resource="a"/>
          <cs:addition><rdf:Statement><rdf:subject rdf:resource="a"/>
            <rdf:predicate rdf:resource="p"/><rdf:object>x</rdf:object>
          </rdf:Statement></cs:addition></cs:ChangeSet></rdf:RDF>)")),
            expected);
}

TEST_F(ChangeSets, FollowThoseThatPrecedeThem) {
  apply(R"(
      :third cs:subjectOfChange :a ; cs:precedingChangeSet :second ;
             cs:removal <<( :a :p 2 )>> ; cs:addition <<( :a :p 3 )>> .
      :last cs:subjectOfChange :a ; cs:removal <<( :a :p 3 )>> ; cs:addition <<( :a :p 4 )>> .
      :first cs:subjectOfChange :a ; cs:precedingChangeSet :past ; cs:addition <<( :a :p 1 )>> .
      :second cs:subjectOfChange :a ; cs:precedingChangeSet :first ;
              cs:removal <<( :a :p 1 )>> ; cs:addition <<( :a :p 2 )>> .)");
  EXPECT_TRUE(holds(":a :p 4 ."));
}

TEST_F(ChangeSets, AConflictLeavesTheTransactionAsItWas) {
  load(":a :p 1 .");
  Transaction transaction = store.begin();
  transaction.insert({example("b"), example("p"), Term::literal(1)});
  const std::vector<ChangeSet> twice = read(R"(
      :one cs:subjectOfChange :a ; cs:removal <<( :a :p 1 )>> ; cs:addition <<( :a :p 2 )>> .
      :two cs:subjectOfChange :a ; cs:removal <<( :a :p 1 )>> .)");
  EXPECT_THAT([&] { apply_changesets(transaction, twice); },
              fails_with<ConflictError>("<http://example.org/two> removes"));
  EXPECT_THAT([&] { apply_changesets(transaction, twice, example("g")); },
              fails_with<ConflictError>("not in the graph <http://example.org/g>"));
  std::vector<ChangeSet> by_hand = twice;
  by_hand[1].subject = example("b");
  EXPECT_THAT([&] { apply_changesets(transaction, by_hand); },
              fails_with<WriteRefusedError>("not the cs:subjectOfChange"));
  transaction.commit();
  EXPECT_TRUE(holds(":a :p 1 . :b :p 1 ."));
}

TEST_F(ChangeSets, HaveBlankNodesOfTheirOwnUnlessLabelsAreKept) {
  apply(R"([] cs:subjectOfChange :a ; cs:addition <<( :a :p _:x )>> .
           [] cs:subjectOfChange _:x ; cs:addition <<( _:x :q 1 )>> .)");
  EXPECT_TRUE(holds(":a :p [ :q 1 ] ."));
  const std::string node = store.find({.predicate = example("q")}).next()->subject.to_string();
  const std::string removal =
      "[] cs:subjectOfChange " + node + " ; cs:removal <<( " + node + " :q 1 )>> .";
  EXPECT_THROW(apply(removal), ConflictError);
  apply(removal, std::nullopt, {.keep_blank_node_labels = true});
  EXPECT_TRUE(holds(":a :p [] ."));
}

TEST_F(ChangeSets, AreRefusedByNameWhenMalformed) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {":a :p 1 .", "there is no ChangeSet"},
      {":c a cs:ChangeSet .", "<http://example.org/c> has no cs:subjectOfChange"},
      {":c cs:subjectOfChange :a, :b .", "more than one cs:subjectOfChange"},
      {":c cs:subjectOfChange 'a' .", "which is no resource"},
      {":c cs:subjectOfChange :a ; cs:addition <<( :b :p 1 )>> .", "not the cs:subjectOfChange"},
      {"[] cs:subjectOfChange :a ; cs:removal [ rdf:subject :a ; rdf:object 1 ] .",
       "a cs:removal of the ChangeSet for <http://example.org/a> has no rdf:predicate"},
      {":c cs:subjectOfChange :a ; cs:addition [ rdf:subject :a ; rdf:predicate 1 ; rdf:object 1 ] "
       ".",
       "cannot add"},
      {":c cs:subjectOfChange :a ; cs:addition [ rdf:reifies :b ] .", "no triple term"},
      {":c cs:subjectOfChange :a ; cs:removals [] .", "has no property"},
      {":c cs:subjectOfChange :a ; cs:precedingChangeSet :c .", "precedes itself"},
      {":g { :c cs:subjectOfChange :a }", "no named graphs"},
  };
  for (const auto& [turtle, cause] : cases) {
    EXPECT_THAT([&text = turtle] { read(text); }, fails_with<RequestError>(cause));
  }
}

}  // namespace
}  // namespace quadrille::testing
