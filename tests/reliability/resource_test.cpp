#include <fstream>

#include <sys/fsuid.h>
#include <unistd.h>

#include "tests/reliability/reliability_test.hpp"

namespace quadrille::testing {
namespace {

/// Takes away this thread's permission to write under a folder, even if it runs as root.
class WriteProtection {
 public:
  explicit WriteProtection(fs::path folder) : folder_(std::move(folder)) {
    set_permissions(fs::perms{0555});
    constexpr uid_t nobody = 65534;
    ::setfsuid(nobody);
  }
  WriteProtection(const WriteProtection&) = delete;
  WriteProtection& operator=(const WriteProtection&) = delete;
  ~WriteProtection() {
    ::setfsuid(::geteuid());
    set_permissions(fs::perms::owner_all);
  }

 private:
  void set_permissions(fs::perms allowed) const {
    permissions(folder_, allowed);
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder_)) {
      permissions(entry.path(), allowed);
    }
  }

  fs::path folder_;
};

class ResourceTest : public ReliabilityTest {
 public:
  /// A document of statements with a kilobyte of random text each.
  fs::path write_notes(std::uint64_t count) {
    Random random(count);
    std::ofstream file(scratch / "notes.nt");
    for (std::uint64_t note = 0; note < count; ++note) {
      file << "<urn:note:" << note << "> <urn:text> \"" << std::hex;
      for (int word = 0; word < 64; ++word) {
        file << random.bits();
      }
      file << "\" .\n";
    }
    return scratch / "notes.nt";
  }

  [[nodiscard]] std::uint64_t bytes_in(std::string_view extension) const {
    std::uint64_t bytes = 0;
    for (const fs::path& file : files_under(store, extension)) {
      bytes += file_size(file);
    }
    return bytes;
  }

  void expect_few_files() {
    const std::uint64_t count = files_under(store).size();
    tally["most files"] = std::max(tally["most files"], count);
    EXPECT_LT(count, 50);
  }
};

TEST_F(ResourceTest, AStoreAndItsBackupsAreReadWithoutPermissionToWrite) {
  back_up_step(5);
  const WriteProtection protection(scratch.path());
  EXPECT_EQ(ledger::audit(store), 5);
  EXPECT_EQ(Backups(backups).verify().id, 1);
  EXPECT_THAT([&] { ledger::advance(store, 6); },
              ThrowsMessage<IoError>(HasSubstr("Permission denied")));
}

TEST_F(ResourceTest, AFileThatCannotGrowIsAClearErrorAndChangesNothing) {
  back_up_step(4);
  const std::vector<std::vector<std::string>> commands{{"load", store, write_notes(200)},
                                                       {"optimize", store},
                                                       {"backup", store, scratch / "more"},
                                                       {"restore", backups, restored}};
  for (const std::vector<std::string>& command : commands) {
    const Ending ending = run_program(command, "trap '' XFSZ; ulimit -f 32");
    EXPECT_EQ(ending.status, 3) << command.front();
    EXPECT_THAT(ending.errors, HasSubstr("File too large"));
    EXPECT_EQ(ledger::audit(store), 4);
  }
  EXPECT_THAT(Backups(scratch / "more").list(), IsEmpty());
  EXPECT_FALSE(exists(restored));
  EXPECT_EQ(run_program(commands.back(), "trap '' XFSZ; ulimit -f 0").status, 3);
  EXPECT_FALSE(exists(restored));
}

TEST_F(ResourceTest, EverythingWorksWith256DescriptorsOnHundredsOfFiles) {
  const auto output_of = [](const std::vector<std::string>& command) {
    const Ending ending = run_program(command, "ulimit -n 256");
    EXPECT_EQ(ending.status, 0) << command.front() << ": " << ending.errors;
    return ending.output;
  };
  output_of({"load", store, write_notes(24'000), "--memory", "1M"});
  tally["files"] = files_under(store, ".sst").size();
  EXPECT_GT(tally["files"], 300);
  output_of({"check", store});
  output_of({"backup", store, backups});
  output_of({"restore", backups, restored});
  output_of({"update", restored, "DELETE WHERE { <urn:note:1> ?property ?value }"});
  output_of({"optimize", restored, "--memory", "1M"});
  const std::string count = "SELECT (COUNT(*) AS ?n) { ?s ?p ?text FILTER(STRLEN(?text) > 9) }";
  EXPECT_THAT(output_of({"query", store, count}), HasSubstr("24000"));
  EXPECT_THAT(output_of({"query", restored, count}), HasSubstr("23999"));
}

TEST_F(ResourceTest, ShortLivedWritersLeaveFewFilesAndNoLog) {
  for (std::uint64_t round = 0; round < seed_count(80) && !HasFailure(); ++round) {
    Store::open(store).update("INSERT DATA { <urn:run> <urn:was> " + std::to_string(round) + " }");
    expect_few_files();
    EXPECT_EQ(bytes_in(".log"), 0);
  }
  EXPECT_EQ(Store::open(store).info().quads, seed_count(80));
}

TEST_F(ResourceTest, WritersThatWriteNothingLeaveFewFiles) {
  ledger::advance(store, 1);
  for (std::uint64_t round = 0; round < seed_count(60) && !HasFailure(); ++round) {
    ledger::advance(store, 1);
    expect_few_files();
  }
}

TEST_F(ResourceTest, TheLogOfALongLivedWriterIsBounded) {
  Store writer = Store::open(store);
  Random random(1);
  std::string text(1 << 20, ' ');
  for (int round = 0; round < 64; ++round) {
    for (std::size_t offset = 0; offset < text.size(); offset += 4) {
      text[offset] = static_cast<char>('a' + random.below(26));
    }
    Transaction transaction = writer.begin();
    transaction.insert({Term::iri("urn:essay"), Term::iri("urn:text"), Term::literal(text)});
    transaction.commit();
  }
  std::uint64_t log_bytes = 0;
  for (const fs::path& file : files_under(store, ".log")) {
    std::error_code deleted;
    const std::uint64_t size = file_size(file, deleted);
    log_bytes += deleted ? 0 : size;
  }
  EXPECT_LT(log_bytes, 40 << 20);
}

TEST_F(ResourceTest, TheSpaceOfAnAbandonedLoadComesBack) {
  ledger::advance(store, 1);
  const fs::path notes = write_notes(2000);
  const fs::path crashed = scratch / "crashed";
  std::stop_source stop;
  const auto abandon = [&](const LoadProgress& progress) {
    if (progress.phase == LoadProgress::Phase::committing) {
      EXPECT_GT(bytes_in(".sst"), 1'000'000);
      copy_folder(store, crashed);
      stop.request_stop();
    }
  };
  EXPECT_THROW(Store::open(store, ledger::options())
                   .load(notes, {.on_progress = abandon, .stop = stop.get_token()}),
               CancelledError);
  EXPECT_LT(bytes_in(".sst"), 100'000);

  copy_folder(crashed, store);
  std::ofstream(store / "scratch/left-behind") << "pages";
  EXPECT_EQ(ledger::audit(store, OpenMode::read_write), 1);
  EXPECT_LT(bytes_in(".sst"), 100'000);
  EXPECT_THAT(files_under(store / "scratch"), IsEmpty());
}

TEST_F(ResourceTest, ClosingGivesBackTheSpaceOfReplacedPages) {
  Store::open(store, {.page_rows = 8}).load(write_notes(2000));
  const std::uint64_t full = bytes_in(".sst");
  Store::open(store).update("CLEAR ALL");
  EXPECT_LT(bytes_in(".sst"), full);
}

}  // namespace
}  // namespace quadrille::testing
