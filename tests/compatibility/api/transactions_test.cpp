#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

TEST(ApiTransactions, ChangesShowOnlyOnceTheyAreCommitted) {
  Store store = store_with(":s :p 1 . :old { :s :p 2 }");
  Transaction transaction = store.begin();
  transaction.remove({ex("s"), ex("p"), number(1)});
  transaction.insert({ex("s"), ex("p"), number(3)});
  transaction.create_graph(ex("new"));
  transaction.drop_graph(ex("old"));
  transaction.update(prefixed("INSERT DATA { :s :p 4 }"));
  transaction.update(Update(prefixed("INSERT DATA { :s :p 5 }")), {.asserted = true});
  EXPECT_EQ(transaction.snapshot().count(), 3);
  EXPECT_EQ(store.snapshot().count(), 2);

  Transaction moved = std::move(transaction);
  EXPECT_THAT(moved.commit().findings, IsEmpty());
  EXPECT_THAT(column_of(store.select("SELECT ?o { ?s ?p ?o }")), ElementsAre("3", "4", "5"));
  EXPECT_THAT(store.snapshot().graphs(), ElementsAre(ex("new")));

  moved = store.begin();
  moved.drop_graph(ex("new"));
  moved.rollback();
  EXPECT_TRUE(store.snapshot().has_graph(ex("new")));
  EXPECT_THROW(moved.commit(OnMismatch::leave_out), RequestError);
}

TEST(ApiTransactions, AStatementIsReifiedWithoutBeingAsserted) {
  const Quad claim{ex("s"), ex("p"), number(1)};
  Transaction transaction = Store::in_memory().begin();
  const Term node = transaction.reify(claim);
  EXPECT_EQ(transaction.reify(claim, ex("claim")), ex("claim"));
  EXPECT_THAT(transaction.snapshot().reifiers(claim), UnorderedElementsAre(node, ex("claim")));
  EXPECT_FALSE(transaction.snapshot().contains(claim));
}

TEST(ApiTransactions, ChangeSetsAreReadAndApplied) {
  const Input input = document(R"(PREFIX cs: <http://purl.org/vocab/changeset/schema#>
      :change cs:subjectOfChange :s ; cs:removal <<( :s :p 1 )>> ; cs:addition <<( :s :p 2 )>> .)");
  const std::vector<ChangeSet> changes = read_changesets(input);
  EXPECT_THAT(changes, ElementsAre(ChangeSet{.name = ex("change"),
                                             .subject = ex("s"),
                                             .removals = {{ex("s"), ex("p"), number(1)}},
                                             .additions = {{ex("s"), ex("p"), number(2)}}}));
  EXPECT_EQ(read_changesets(input, {.keep_blank_node_labels = true}), changes);

  Transaction transaction = store_with(":s :p 1 .").begin();
  EXPECT_THROW(apply_changesets(transaction, changes, ex("g")), ConflictError);
  apply_changesets(transaction, changes);
  EXPECT_THAT(all_in(transaction.snapshot().find()),
              ElementsAre(Quad{ex("s"), ex("p"), number(2)}));
}

}  // namespace
}  // namespace api
