#include "tests/reliability/file_damage.hpp"

#include <functional>

#include "tests/reliability/reliability_test.hpp"

namespace quadrille::testing {
namespace {

class FileDamageTest : public ReliabilityTest {
 public:
  static constexpr std::uint64_t final_step = 6;

  /// Makes a store as a killed writer leaves it, with commits in files and in the log.
  void SetUp() override {
    ledger::advance(scratch / "live", 4);
    Store writer = Store::open(scratch / "live", ledger::options());
    writer.optimize();
    writer.backup(backups);
    ledger::take_step(writer, 5);
    ledger::take_step(writer, final_step);
    writer.backup(backups);
    copy_folder(scratch / "live", store);
  }

  /// Damages each file of a folder in several ways, one at a time. `read` returns a ledger's step.
  void damage_each_file(const fs::path& folder, const std::function<std::uint64_t()>& read) {
    const fs::path original = scratch / "original";
    copy_folder(folder, original);
    for (const fs::path& file : files_under(folder)) {
      const std::uint64_t size = file_size(original / relative(file, folder));
      for (std::uint64_t round = 0; size > 0 && round <= seed_count(6); ++round) {
        copy_folder(original, folder);
        SCOPED_TRACE(file.string() + ", " + damage(file, size, round));
        try {
          EXPECT_EQ(read(), final_step);
          ++tally["right answers"];
        } catch (const Error&) {
          ++tally["errors"];
        }
      }
    }
    EXPECT_GT(tally["errors"], 0);
  }

  /// Reads the statements with no check beforehand.
  [[nodiscard]] std::uint64_t read_store(OpenMode mode) const {
    return ledger::audit(Store::open(store, ledger::options(mode)).snapshot());
  }

 private:
  std::string damage(const fs::path& file, std::uint64_t size, std::uint64_t round) {
    // Headers and footers are small, and would otherwise seldom be hit.
    const std::uint64_t margin = random_.below(std::min<std::uint64_t>(size, 64));
    const std::uint64_t offset =
        random_.pick(std::array{margin, size - 1 - margin, random_.below(size)});
    if (round == 0) {
      remove(file);
      return "removed";
    }
    if (round % 3 == 0) {
      resize_file(file, offset);
      return "cut at " + std::to_string(offset);
    }
    flip_byte(file, offset, random_.one_in(2) ? 0xFF : 1 << random_.below(8));
    return "flipped at " + std::to_string(offset);
  }

  Random random_{1};
};

TEST_F(FileDamageTest, AStoreLeftByAKilledWriterGivesAnErrorOrTheRightAnswer) {
  damage_each_file(store, [&] { return read_store(OpenMode::read_only); });
}

TEST_F(FileDamageTest, AWriterNeverRecoversToAnOlderState) {
  damage_each_file(store, [&] { return read_store(OpenMode::read_write); });
}

TEST_F(FileDamageTest, AClosedStoreGivesAnErrorOrTheRightAnswer) {
  ASSERT_EQ(read_store(OpenMode::read_write), final_step);
  damage_each_file(store, [&] { return read_store(OpenMode::read_only); });
}

TEST_F(FileDamageTest, ARestoredStoreGivesAnErrorOrTheRightAnswer) {
  fs::remove_all(store);
  Backups(backups).restore(store);
  damage_each_file(store, [&] { return read_store(OpenMode::read_only); });
}

TEST_F(FileDamageTest, ABackupGivesAnErrorOrTheRightStore) {
  damage_each_file(backups, [&] {
    try {
      return step_in_backup();
    } catch (const Error&) {
      EXPECT_FALSE(exists(restored));
      throw;
    }
  });
}

using LostCommits = ReliabilityTest;

TEST_F(LostCommits, AWriterRefusesTheStoreAndLeavesItsFilesForRepair) {
  ledger::advance(store, 2);
  ledger::advance(store, 6);
  const std::vector<fs::path> files = files_under(store);
  const fs::path manifest = *std::ranges::find_if(
      files, [](const fs::path& file) { return file.filename().string().starts_with("MANIFEST"); });
  fs::copy_file(manifest, scratch / "whole");
  resize_file(manifest, file_size(manifest) - 60);
  EXPECT_THROW(Store::open(store), CorruptionError);
  EXPECT_EQ(files_under(store), files);
  fs::copy_file(scratch / "whole", manifest, fs::copy_options::overwrite_existing);
  EXPECT_EQ(ledger::audit(store), 6);
}

}  // namespace
}  // namespace quadrille::testing
