// The record in which a store keeps its rules.

#include "engine/state/turn.hpp"
#include "extensions/infer/stored_rules.hpp"
#include "tests/extensions/infer/infer_test.hpp"
#include "tests/support/files.hpp"

namespace quadrille::testing {
namespace {

std::string record_of(const infer::RuleOptions& options) {
  const infer::Rules rules = infer::Rules::read(Input::text("-> (<x:a> <x:b> 1).", "mine"));
  return infer::StoredRules::encode(*infer::Program::of(rules), options);
}

TEST(RulesRecord, HasTheFieldsOfTheFormat) {
  using namespace std::string_literals;
  const std::string merged = record_of({infer::Graphs::merged, 5, 6});
  EXPECT_EQ(merged, "\1\1\5\6\0\4mine\23-> (<x:a> <x:b> 1).\0"s);
  EXPECT_EQ(infer::StoredRules(merged).options().graphs, infer::Graphs::merged);
  EXPECT_EQ(record_of({infer::Graphs::separate})[1], 0);
}

TEST(RulesRecord, OfALaterEvaluatorIsRefusedUntilTheRulesAreRemoved) {
  const ScratchDirectory scratch;
  {
    Store store = Store::open(scratch.path());
    change(store, "INSERT DATA { :a :p 1 }");
    engine::WriteTurn turn(engine::Engine::of(store), [] {});
    turn.draft().set_record(storage::RecordNumber::rules, '\2' + record_of({}).substr(1));
    turn.draft().commit();
  }
  Store store = Store::open(scratch.path());
  const auto is_refused = ThrowsMessage<IoError>(HasSubstr("rules are of version 2"));
  EXPECT_THAT([&] { change(store, "INSERT DATA { :a :p 2 }"); }, is_refused);
  EXPECT_THAT([&] { (void)store.ask("ASK { ?s ?p 1 }"); }, is_refused);
  EXPECT_TRUE(store.ask("ASK { ?s ?p 1 }", {.asserted = true}));

  infer::remove_rules(store);
  change(store, "INSERT DATA { :a :p 2 }");
  EXPECT_EQ(store.info().quads, 2);
}

}  // namespace
}  // namespace quadrille::testing
