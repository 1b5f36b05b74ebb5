#include "tests/reliability/worker_process.hpp"

namespace quadrille::testing {
namespace {

class KillTest : public ReliabilityTest {
 public:
  /// Lets a worker make up to `most_notes` notes, and kills it a moment later. Returns what it last
  /// acknowledged.
  std::uint64_t run_and_kill(std::vector<std::string> arguments, std::uint64_t most_notes) {
    WorkerProcess worker(std::move(arguments));
    worker.wait_for_notes(1 + random.below(most_notes));
    std::this_thread::sleep_for(std::chrono::microseconds(random.below(10'000)));
    const WorkerProcess::Progress progress = worker.kill();
    ++tally["kills in " + progress.activity];
    return progress.acknowledged;
  }

  Random random{1};
};

TEST_F(KillTest, AWriterLosesNoAcknowledgedCommitAndLeavesNoPartialOne) {
  ledger::advance(store, 1);
  std::uint64_t step = 1;
  for (std::uint64_t round = 0; round < seed_count(28); ++round) {
    const std::uint64_t acknowledged = std::max(step, run_and_kill({"write", store}, 10));
    step = ledger::audit(store);
    ASSERT_THAT(step, AnyOf(acknowledged, acknowledged + 1));
    ASSERT_LT(files_under(store).size(), 80);
  }
  EXPECT_EQ(ledger::audit(store, OpenMode::read_write), step);
  EXPECT_THAT(files_under(store / "scratch"), IsEmpty());
}

TEST_F(KillTest, AnInterruptedBackupIsNeverTakenForAWholeOne) {
  back_up_step(4);
  for (std::uint64_t step = 5; step < 5 + seed_count(6); ++step) {
    ledger::advance(store, step);
    const std::uint64_t before = Backups(backups).list().back().id;
    const std::uint64_t acknowledged = run_and_kill({"backup", store, backups}, 3);
    const std::vector<BackupInfo> listed = Backups(backups).list();
    ASSERT_GE(listed.back().id, std::max(before, acknowledged));
    for (const BackupInfo& backup : listed) {
      ASSERT_EQ(step_in_backup(backup.id) == step, backup.id > before);
    }
    Backups(backups).prune(2);
  }
  const std::uint64_t last = 5 + seed_count(6);
  back_up_step(last);
  Backups(backups).prune(1);
  EXPECT_EQ(step_in_backup(), last);
  EXPECT_EQ(files_under(backups, ".sst").size(), files_under(restored, ".sst").size());
  EXPECT_THAT(files_under(backups, ".tmp"), IsEmpty());
}

TEST_F(KillTest, AnInterruptedRestoreLeavesNoStoreAndCanBeRepeated) {
  back_up_step(9);
  for (std::uint64_t round = 0; round < seed_count(6); ++round) {
    const ScratchDirectory copies;
    const std::uint64_t finished = run_and_kill({"restore", backups, copies.path()}, 2);
    const fs::path interrupted = copies / std::to_string(finished + 1);
    if (!Store::exists(interrupted)) {
      EXPECT_THROW(ledger::audit(interrupted), IoError);
      Backups(backups).restore(interrupted);
    }
    for (std::uint64_t copy = 1; copy <= finished + 1; ++copy) {
      ASSERT_EQ(ledger::audit(copies / std::to_string(copy)), 9);
    }
  }
}

}  // namespace
}  // namespace quadrille::testing
