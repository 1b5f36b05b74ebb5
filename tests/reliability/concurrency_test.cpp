#include <atomic>
#include <future>

#include "tests/reliability/worker_process.hpp"

namespace quadrille::testing {
namespace {

using ConcurrencyTest = ReliabilityTest;

TEST_F(ConcurrencyTest, ReadersChecksAndBackupsSeeOneCommitBesideAWritingProcess) {
  ledger::advance(store, 1);
  WorkerProcess writer({"write", store});
  writer.wait_for_notes(3);
  const Store oldest = Store::open(store, ledger::options(OpenMode::read_only));
  const std::uint64_t oldest_step = ledger::last_step(oldest.snapshot());
  for (std::uint64_t round = 0; round < seed_count(10); ++round) {
    const std::uint64_t acknowledged = writer.progress().acknowledged;
    ASSERT_GE(ledger::audit(store), acknowledged);
    oldest.backup(backups);
    ASSERT_GE(step_in_backup(), acknowledged);
    Backups(backups).prune(1);
    ++tally["reads, checks and backups"];
  }
  const Ending dump = run_program({"dump", store});
  ASSERT_EQ(dump.status, 0) << dump.errors;
  Store dumped = Store::in_memory();
  dumped.load(Input::text(dump.output, "dump.nq"));
  EXPECT_GE(ledger::audit(dumped.snapshot()), oldest_step);

  writer.wait_for_notes(40);
  tally["commits meanwhile"] = writer.kill().acknowledged;
  EXPECT_EQ(ledger::audit(oldest.snapshot()), oldest_step) << "though its files are long deleted";
}

TEST_F(ConcurrencyTest, AReaderIsFrozenHoweverItsPathIsSpelled) {
  ledger::advance(store, 2);
  const fs::path before = fs::current_path();
  fs::current_path(store);
  const Store reader = Store::open(".", ledger::options(OpenMode::read_only));
  fs::current_path(before);
  const std::uint64_t bytes = reader.info().bytes;
  ledger::advance(store, 8);
  EXPECT_EQ(reader.info().bytes, bytes);
  EXPECT_EQ(ledger::audit(reader.snapshot()), 2);
  EXPECT_THAT(reader.check(), IsEmpty());
}

TEST_F(ConcurrencyTest, ABackupFromTheWritersOwnProcessHasItsLastCommit) {
  Store writer = Store::open(store, ledger::options());
  ledger::take_step(writer, 1);
  Transaction unfinished = writer.begin();
  unfinished.update("CLEAR ALL");
  writer.backup(backups);
  EXPECT_EQ(step_in_backup(), 1);
}

constexpr std::uint64_t account_count = 20;

void move_amounts(Store bank, std::uint64_t seed) {
  Random random(seed);
  const auto account = [](std::uint64_t number) {
    return Term::iri("urn:account:" + std::to_string(number % account_count));
  };
  const Update change(
      R"(DELETE { ?account <urn:balance> ?old } INSERT { ?account <urn:balance> ?new }
                         WHERE { ?account <urn:balance> ?old BIND(?old + ?amount AS ?new) })");
  for (std::uint64_t round = 0; round < seed_count(40); ++round) {
    const auto amount = static_cast<std::int64_t>(1 + random.below(50));
    Transaction transaction = bank.begin();
    for (const std::int64_t signed_amount : {-amount, amount}) {
      transaction.update(change, {.parameters = {{"account", account(random.bits())},
                                                 {"amount", Term::literal(signed_amount)}}});
    }
    if (!random.one_in(5)) {
      transaction.commit();
    }
  }
}

TEST_F(ConcurrencyTest, TheTotalHoldsWhileThreadsMoveAmountsBetweenAccounts) {
  Store bank = Store::open(store, {.page_rows = 4});
  for (std::uint64_t number = 0; number < account_count; ++number) {
    bank.update("INSERT DATA { <urn:account:" + std::to_string(number) + "> <urn:balance> 100 }");
  }
  const Query is_balanced(R"(ASK { { SELECT (SUM(?balance) AS ?total) (COUNT(*) AS ?accounts)
                                     { ?account <urn:balance> ?balance } }
                                   FILTER(?total = 2000 && ?accounts = 20) })");
  std::atomic<std::uint64_t> totals = 0;
  const auto keep_checking = [&](const std::stop_token& stop) {
    do {
      EXPECT_TRUE(bank.ask(is_balanced));
      ++totals;
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    } while (!stop.stop_requested());
  };
  {
    const std::array readers{std::jthread(keep_checking), std::jthread(keep_checking)};
    std::vector<std::future<void>> writers;
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      writers.push_back(std::async(std::launch::async, move_amounts, bank, seed));
    }
    for (std::future<void>& writer : writers) {
      writer.get();
    }
  }
  tally["totals checked"] = totals;
  EXPECT_TRUE(bank.ask(is_balanced));
  EXPECT_TRUE(bank.ask("ASK { ?account <urn:balance> ?balance FILTER(?balance != 100) }"));
  EXPECT_THAT(bank.check(), IsEmpty());
}

}  // namespace
}  // namespace quadrille::testing
