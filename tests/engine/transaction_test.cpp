#include <functional>
#include <thread>

#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::Throws;

using Transactions = ExampleStoreTest;

Quad numbered_statement(int number) {
  return {example("a"), example("p"), Term::literal(number)};
}

TEST_F(Transactions, ReadTheirOwnWritesWhichOthersSeeAfterTheCommit) {
  load(":a :p 1 .");
  const Snapshot before = store.snapshot();
  Transaction transaction = store.begin();
  transaction.insert(numbered_statement(2));
  const Snapshot midway = transaction.snapshot();
  transaction.remove(numbered_statement(1));
  transaction.update("INSERT { :b :q ?o, 'text' } WHERE { :a :p ?o }", options);
  const std::string after = ":a :p 2 . :b :q 2, 'text' .";
  EXPECT_TRUE(are_statements(transaction.snapshot().find(), after));
  EXPECT_TRUE(holds(":a :p 1 ."));

  transaction.commit();
  EXPECT_TRUE(holds(after));
  EXPECT_TRUE(are_statements(midway.find(), ":a :p 1, 2 ."));
  EXPECT_TRUE(are_statements(before.find(), ":a :p 1 ."));
}

TEST_F(Transactions, RollBackUnlessCommitted) {
  load(":a :p 1 .");
  std::optional<Snapshot> abandoned;
  {
    Transaction transaction = store.begin();
    transaction.update("DROP ALL ; INSERT DATA { GRAPH :g { :b :q 'abandoned' } }", options);
    abandoned = transaction.snapshot();
  }
  Transaction transaction = store.begin();
  transaction.insert(numbered_statement(2));
  transaction.rollback();
  update("INSERT DATA { :c :r 'committed' }");
  EXPECT_TRUE(are_statements(abandoned->find(), ":g { :b :q 'abandoned' }"));
  abandoned.reset();
  reopen();
  EXPECT_TRUE(holds(":a :p 1 . :c :r 'committed' ."));
  EXPECT_THAT(store.snapshot().graphs(), IsEmpty());
}

TEST_F(Transactions, TheLastChangeToAStatementOrGraphCounts) {
  Transaction transaction = store.begin();
  transaction.insert(numbered_statement(1));
  transaction.remove(numbered_statement(1));
  transaction.remove(numbered_statement(2));
  transaction.insert(numbered_statement(2));
  transaction.insert({example("a"), example("p"), example("b"), example("dropped")});
  transaction.drop_graph(example("dropped"));
  transaction.drop_graph(example("created"));
  transaction.create_graph(example("created"));
  transaction.commit();
  EXPECT_TRUE(holds(":a :p 2 ."));
  EXPECT_THAT(store.snapshot().graphs(), ElementsAre(example("created")));
}

TEST_F(Transactions, AFailedRequestLeavesTheTransactionAsItWas) {
  Transaction transaction = store.begin();
  transaction.insert({example("a"), example("p"), Term::literal("kept")});
  EXPECT_THROW(transaction.update("CLEAR ALL ; INSERT DATA { GRAPH :g { :b :q 'undone' } } ; "
                                  "DROP GRAPH :none",
                                  options),
               WriteRefusedError);
  EXPECT_THROW(transaction.update("INSERT DATA {"), SyntaxError);
  std::stop_source cancelled;
  cancelled.request_stop();
  EXPECT_THROW(transaction.update("CLEAR ALL", {.stop = cancelled.get_token()}), CancelledError);
  transaction.insert({example("b"), example("q"), Term::literal("later")});
  transaction.commit();
  reopen();
  EXPECT_TRUE(holds(":a :p 'kept' . :b :q 'later' ."));
  EXPECT_THAT(store.snapshot().graphs(), IsEmpty());
}

TEST_F(Transactions, WhatIsNotRdfIsRefused) {
  const Term iri = example("a");
  const Term text = Term::literal("text");
  const std::vector<Quad> refused{{text, iri, iri},
                                  {Term::triple(iri, iri, iri), iri, iri},
                                  {iri, Term::blank_node(), iri},
                                  {iri, iri, iri, text},
                                  {iri, iri, Term::iri("relative")},
                                  {iri, iri, Term::iri("urn:with space")},
                                  {iri, iri, Term::literal("\xff")},
                                  {iri, iri, Term::language_literal("text", "not a tag")},
                                  {iri, iri, Term::triple(text, iri, iri)}};
  Transaction transaction = store.begin();
  for (const Quad& quad : refused) {
    EXPECT_THROW(transaction.insert(quad), WriteRefusedError) << quad;
    transaction.remove(quad);
  }
  EXPECT_THROW(transaction.create_graph(text), WriteRefusedError);
  transaction.insert(numbered_statement(1));
  transaction.commit();
  EXPECT_TRUE(holds(":a :p 1 ."));
}

TEST_F(Transactions, AReadOnlyStoreAndASecondBeginAreRefused) {
  {
    const Transaction first = store.begin();
    EXPECT_THAT([&] { return store.begin(); }, Throws<WriteRefusedError>());
    EXPECT_THROW(update("CLEAR ALL"), WriteRefusedError);
  }
  reopen({.mode = OpenMode::read_only});
  EXPECT_THAT([&] { return store.begin(); }, fails_with<WriteRefusedError>("read"));
  EXPECT_THROW(update("CLEAR ALL"), WriteRefusedError);
}

TEST_F(Transactions, EveryCallIsRefusedAfterTheEnd) {
  for (const bool commits : {true, false}) {
    Transaction transaction = store.begin();
    if (commits) {
      transaction.commit();
    } else {
      transaction.rollback();
    }
    const std::vector<std::function<void()>> calls{
        [&] { transaction.insert(numbered_statement(1)); },
        [&] { transaction.remove(numbered_statement(1)); },
        [&] { transaction.create_graph(example("g")); },
        [&] { transaction.drop_graph(example("g")); },
        [&] { transaction.update("CLEAR ALL"); },
        [&] { const Snapshot snapshot = transaction.snapshot(); },
        [&] { transaction.commit(); },
        [&] { transaction.rollback(); }};
    for (const std::function<void()>& call : calls) {
      EXPECT_THAT(call, fails_with<RequestError>("has ended"));
    }
  }
}

TEST_F(Transactions, AreSerializableAndReadersSeeOnlyWholeCommits) {
  constexpr int writer_count = 4;
  constexpr int rounds = 15;
  load(":a :p 0 . :b :p 0 .");
  const auto increment = [&] {
    for (int round = 0; round < rounds; ++round) {
      Transaction transaction = store.begin();
      const Quad old = transaction.snapshot().find({.subject = example("a")}).next().value();
      transaction.remove(old);
      transaction.insert(numbered_statement(std::stoi(old.object.value()) + 1));
      transaction.update(
          "DELETE { :b :p ?n } INSERT { :b :p ?m } "
          "WHERE { :b :p ?n BIND (?n - 1 AS ?m) }",
          options);
      transaction.commit();
    }
  };
  const std::jthread reader([&](const std::stop_token& stop) {
    while (!stop.stop_requested()) {
      ASSERT_THAT(rows("SELECT (SUM(?n) AS ?sum) (COUNT(*) AS ?count) { ?s :p ?n }"),
                  ElementsAre("0 2"));
    }
  });
  std::vector<std::jthread> writers(writer_count);
  for (std::jthread& writer : writers) {
    writer = std::jthread(increment);
  }
  writers.clear();
  EXPECT_TRUE(holds(":a :p 60 . :b :p -60 ."));
}

}  // namespace
}  // namespace quadrille::testing
