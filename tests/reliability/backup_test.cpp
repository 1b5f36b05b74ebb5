#include "tests/reliability/file_damage.hpp"
#include "tests/reliability/reliability_test.hpp"

namespace quadrille::testing {
namespace {

class BackupTest : public ReliabilityTest {
 public:
  [[nodiscard]] std::vector<std::uint32_t> listed_ids() const {
    std::vector<std::uint32_t> ids;
    for (const BackupInfo& backup : Backups(backups).list()) {
      ids.push_back(backup.id);
    }
    return ids;
  }

  /// Damages what no other backup shares, and only reading reveals.
  void damage_backup(std::uint32_t id) const {
    flip_byte(backups / "private" / std::to_string(id) / "CURRENT", 0);
  }
};

TEST_F(BackupTest, ListsVerifiesAndRestoresEachBackup) {
  back_up_step(4);
  const BackupInfo latest = back_up_step(9);
  EXPECT_THAT(listed_ids(), ElementsAre(1, 2));
  EXPECT_EQ(latest.quads, Store::open(store).info().quads);
  EXPECT_EQ(Backups(backups).verify().id, 2);
  EXPECT_EQ(step_in_backup(1), 4);
  EXPECT_EQ(step_in_backup(), 9);
  ledger::advance(restored, 12);
  EXPECT_EQ(ledger::audit(restored), 12);
  EXPECT_THROW(Backups(backups).verify(3), RequestError);
}

TEST_F(BackupTest, CopiesOnlyTheFilesThatAreNew) {
  ledger::advance(store, 4);
  Store writer = Store::open(store, ledger::options());
  writer.optimize();
  writer.backup(backups);
  const std::vector<fs::path> shared = files_under(backups, ".sst");
  const fs::file_time_type copied = last_write_time(shared.at(0));
  ledger::take_step(writer, 5);
  writer.backup(backups);
  EXPECT_EQ(files_under(backups, ".sst"), shared);
  EXPECT_TRUE(last_write_time(shared.at(0)) == copied);
  EXPECT_EQ(step_in_backup(), 5);
}

TEST_F(BackupTest, KeepsStoresApartThatShareAFolderOrAnOrigin) {
  back_up_step(2);
  Backups(backups).restore(scratch / "twin");
  back_up_step(3);
  ledger::advance(scratch / "twin", 5);
  Store::open(scratch / "twin").backup(backups);
  EXPECT_EQ(step_in_backup(2), 3);
  EXPECT_EQ(step_in_backup(3), 5);
}

TEST_F(BackupTest, PrunesAllButTheLatest) {
  for (std::uint64_t step = 1; step <= 4; ++step) {
    back_up_step(step);
  }
  EXPECT_THROW(Backups(backups).prune(0), RequestError);
  EXPECT_EQ(Backups(backups).prune(2), 2);
  EXPECT_THAT(listed_ids(), ElementsAre(3, 4));
  EXPECT_EQ(step_in_backup(3), 3);
}

TEST_F(BackupTest, PruningNeverTradesAnIntactBackupForADamagedOne) {
  for (std::uint64_t step = 1; step <= 3; ++step) {
    back_up_step(step);
  }
  damage_backup(3);
  EXPECT_EQ(Backups(backups).prune(1), 1);
  EXPECT_EQ(step_in_backup(2), 2);
}

TEST_F(BackupTest, PruningKeepsAsManyIntactBackupsAsAreAskedFor) {
  for (std::uint64_t step = 1; step <= 4; ++step) {
    back_up_step(step);
  }
  damage_backup(3);
  EXPECT_EQ(Backups(backups).prune(2), 1);
  EXPECT_THAT(listed_ids(), ElementsAre(2, 3, 4));
}

TEST_F(BackupTest, IsNotKeptInsideItsStore) {
  ledger::advance(store, 1);
  for (const fs::path& inside :
       {store, store / "scratch/backups", backups / ".." / "store" / "backups"}) {
    EXPECT_THROW(Store::open(store).backup(inside), RequestError) << inside;
  }
}

TEST_F(BackupTest, AnOlderBackupNeverStandsInForADamagedOne) {
  back_up_step(1);
  back_up_step(2);
  const auto expect_refusal = [&] {
    EXPECT_THAT([&] { Backups(backups).restore(scratch / "new/parent/store"); },
                ThrowsMessage<CorruptionError>(HasSubstr("backup 2")));
    EXPECT_FALSE(exists(scratch / "new"));
    EXPECT_THROW(Backups(backups).verify(), CorruptionError);
    EXPECT_EQ(run_program({"backups", backups, "--verify"}).status, 3);
    EXPECT_EQ(step_in_backup(1), 1);
  };
  damage_backup(2);
  expect_refusal();
  resize_file(backups / "meta/2", 5);
  expect_refusal();
  EXPECT_TRUE(Backups(backups).list().back().damaged);
  EXPECT_EQ(back_up_step(3).id, 3);
}

TEST_F(BackupTest, AnyChangeToADescriptionMarksThatBackupAlone) {
  back_up_step(1);
  back_up_step(1);
  const fs::path description = backups / "meta/2";
  for (std::uint64_t offset = 0; offset < file_size(description); ++offset) {
    flip_byte(description, offset, 1);
    const std::vector<BackupInfo> listed = Backups(backups).list();
    ASSERT_TRUE(!listed.at(0).damaged && listed.at(1).damaged) << offset;
    flip_byte(description, offset, 1);
  }
}

TEST_F(BackupTest, ANewBackupNeverRestsOnADamagedFile) {
  back_up_step(1);
  for (const fs::path& file : files_under(backups, ".sst")) {
    flip_byte(file, 10);
  }
  EXPECT_THAT([&] { back_up_step(1); }, ThrowsMessage<CorruptionError>(HasSubstr("new folder")));
  EXPECT_THAT(listed_ids(), ElementsAre(1));
}

TEST_F(BackupTest, ADamagedStoreIsNotBackedUp) {
  ledger::advance(store, 4);
  const Store reader = Store::open(store, ledger::options(OpenMode::read_only));
  flip_byte(files_under(store, ".sst").back(), 10);
  EXPECT_THROW(reader.backup(backups), CorruptionError);
  EXPECT_FALSE(exists(backups));
}

TEST_F(BackupTest, ACancelledBackupIsNotListed) {
  back_up_step(1);
  ledger::advance(store, 4);
  std::stop_source stop;
  stop.request_stop();
  EXPECT_THROW(Store::open(store).backup(backups, stop.get_token()), CancelledError);
  EXPECT_THAT(listed_ids(), ElementsAre(1));
  back_up_step(4);
  EXPECT_EQ(step_in_backup(), 4);
}

TEST_F(BackupTest, RestoreOverwritesNothing) {
  back_up_step(1);
  ledger::advance(store, 2);
  EXPECT_THROW(Backups(backups).restore(store), RequestError);
  EXPECT_EQ(ledger::audit(store), 2);
  const fs::path letter = scratch.write("letter", "Dear Ada");
  for (const fs::path& occupied : {letter, scratch.path(), backups}) {
    EXPECT_THROW(Backups(backups).restore(occupied), IoError);
  }
  EXPECT_EQ(read_file(letter), "Dear Ada");
  create_directory(restored);
  Backups(backups).restore(restored);
  EXPECT_EQ(ledger::audit(restored), 1);
}

TEST_F(BackupTest, AFolderThatIsSomethingElseIsLeftAlone) {
  ledger::advance(store, 1);
  const Store reader = Store::open(store, ledger::options(OpenMode::read_only));
  const fs::path letter = scratch.write("letter", "Dear Ada");
  const std::vector<fs::path> before = files_under(scratch.path());
  for (const fs::path& other : {letter, scratch.path(), store}) {
    EXPECT_THAT([&] { reader.backup(other); },
                ThrowsMessage<Error>(HasSubstr(
                    other == store ? "inside their store" : "not a folder of Quadrille backups")));
    EXPECT_THROW(Backups(other).prune(1), IoError);
    EXPECT_THROW(Backups(other).restore(restored), IoError);
  }
  EXPECT_THROW(Store::in_memory().backup(backups), RequestError);
  EXPECT_EQ(files_under(scratch.path()), before);
}

TEST_F(BackupTest, TheVerbsTakePathsHoweverTheyAreSpelled) {
  ledger::advance(store, 4);
  const std::string enter = "cd " + scratch.path().string();
  EXPECT_EQ(run_program({"backup", "./store/", "backups/"}, enter).status, 0);
  EXPECT_EQ(run_program({"backup", ".", "../backups", "--keep", "1"}, enter + "/store").status, 0);
  EXPECT_THAT(run_program({"backups", "backups", "--verify"}, enter).output,
              ::testing::MatchesRegex("backup 2: .*, verified\n"));
  EXPECT_EQ(run_program({"restore", "backups", "restored/", "--id", "1"}, enter).status, 1);
  EXPECT_EQ(run_program({"restore", "backups", "restored/"}, enter).status, 0);
  EXPECT_EQ(run_program({"check", "restored"}, enter).output, "The store is sound\n");
  EXPECT_EQ(ledger::audit(restored), 4);
}

}  // namespace
}  // namespace quadrille::testing
