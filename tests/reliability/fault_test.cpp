#include <future>

#include "engine/loading/loader.hpp"
#include "engine/loading/rebuild.hpp"
#include "engine/writing/store_session.hpp"
#include "tests/reliability/faulty_file_system.hpp"
#include "tests/reliability/reliability_test.hpp"

namespace quadrille::testing {
namespace {

enum class Mishap : std::uint8_t { one_failure, briefly_full_disk, full_disk, power_cut };

/// Opens a store, commits, loads, commits, optimizes and closes it, with a fault at one operation.
class FaultTest : public ReliabilityTest {
 public:
  static constexpr std::uint64_t first_step = 3;
  static constexpr std::uint64_t final_step = 5;

  void try_each_operation(Mishap mishap, std::uint64_t rounds) {
    // RocksDB sleeps for a second after a failed flush, so the cases run side by side.
    constexpr int batch = 32;
    rocksdb::Env::Default()->IncBackgroundThreadsIfNeeded(batch, rocksdb::Env::HIGH);
    rocksdb::Env::Default()->IncBackgroundThreadsIfNeeded(batch, rocksdb::Env::LOW);
    ledger::advance(store, first_step - 1);
    Random random(1);
    for (std::uint64_t round = 0; round < rounds; ++round) {
      std::uint64_t operation = 0;
      for (bool is_past_end = false; !is_past_end && !HasFailure();) {
        std::array<std::future<bool>, batch> cases;
        for (std::future<bool>& each : cases) {
          each = std::async(std::launch::async, try_fault, store, mishap, operation++,
                            Random(random.bits()));
        }
        for (std::future<bool>& each : cases) {
          is_past_end = !each.get();
          tally["faults"] += is_past_end ? 0 : 1;
        }
      }
    }
    EXPECT_GT(tally["faults"], 50 * rounds);
  }

 private:
  /// Returns false if the work ends before the fault.
  static bool try_fault(const fs::path& original, Mishap mishap, std::uint64_t operation,
                        Random random) {
    SCOPED_TRACE("operation " + std::to_string(operation));
    const ScratchDirectory folder;
    const fs::path copy = folder / "store";
    copy_folder(original, copy);
    const auto files = std::make_shared<FaultyFileSystem>(copy, folder / "shadow");
    const bool is_full = mishap == Mishap::full_disk || mishap == Mishap::briefly_full_disk;
    files->arm({.after = operation,
                .is_lasting = mishap == Mishap::full_disk || mishap == Mishap::power_cut,
                .status = is_full ? rocksdb::IOStatus::NoSpace("injected")
                                  : rocksdb::IOStatus::IOError("injected")});
    const std::uint64_t acknowledged = work(copy, files);
    const bool has_happened = files->disarm();
    if (mishap == Mishap::power_cut) {
      files->cut_power(random);
    }
    const std::uint64_t found = ledger::audit(copy);
    EXPECT_THAT(found, AnyOf(acknowledged, acknowledged + 1));
    ledger::advance(copy, found + 1);
    EXPECT_EQ(ledger::audit(copy), found + 1);
    EXPECT_THAT(files_under(copy / "scratch"), IsEmpty());
    return has_happened;
  }

  /// Returns the last step acknowledged. What fails is tried once more, as an application might.
  static std::uint64_t work(const fs::path& copy, const std::shared_ptr<FaultyFileSystem>& files) {
    std::uint64_t acknowledged = first_step - 1;
    std::shared_ptr<engine::Engine> engine;
    for (int attempt = 0; attempt < 2; ++attempt) {
      try {
        if (engine == nullptr) {
          engine = std::make_shared<engine::Engine>(copy, ledger::options(), files);
        }
        for (; acknowledged < final_step; ++acknowledged) {
          take_step(engine, acknowledged + 1);
        }
        engine::rebuild_store(engine, {});
        break;
      } catch (const IoError& error) {
        EXPECT_THAT(error.what(), AnyOf(HasSubstr("injected"), HasSubstr("an earlier write")));
        if (engine != nullptr) {
          EXPECT_EQ(ledger::audit(engine::snapshot_of(engine->view())), acknowledged);
        }
      }
    }
    return acknowledged;
  }

  static void take_step(const std::shared_ptr<engine::Engine>& engine, std::uint64_t step) {
    if (ledger::is_load(step)) {
      engine::load_documents(engine, std::array{ledger::document(step)}, {});
    } else {
      ledger::commit(engine::Internals::make<Transaction>(
                         std::make_unique<engine::StoreSession>(engine, [] {})),
                     step);
    }
  }
};

TEST_F(FaultTest, OneFailedWriteOrSyncLosesNothing) {
  try_each_operation(Mishap::one_failure, 1);
}

TEST_F(FaultTest, ADiskThatIsFullForOneWriteLosesNothing) {
  try_each_operation(Mishap::briefly_full_disk, 1);
}

TEST_F(FaultTest, AFullDiskLosesNothing) {
  try_each_operation(Mishap::full_disk, 1);
}

TEST_F(FaultTest, APowerCutLosesNothingAcknowledged) {
  try_each_operation(Mishap::power_cut, seed_count(1) / 5 + 1);
}

}  // namespace
}  // namespace quadrille::testing
