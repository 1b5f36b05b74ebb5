#pragma once

#include <filesystem>
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "quadrille/error.hpp"
#include "tests/reliability/ledger/ledger.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {

namespace fs = std::filesystem;
using ::testing::AnyOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

/// The files under a folder, in order, with this extension if one is given.
inline std::vector<fs::path> files_under(const fs::path& folder, std::string_view extension = "") {
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file() && (extension.empty() || entry.path().extension() == extension)) {
      files.push_back(entry.path());
    }
  }
  std::sort(files.begin(), files.end());
  return files;
}

inline void copy_folder(const fs::path& from, const fs::path& to) {
  fs::remove_all(to);
  fs::copy(from, to, fs::copy_options::recursive);
}

/// Places for a store and its backups, and a tally of the cases tried, which is printed at the end.
class ReliabilityTest : public ::testing::Test {
 public:
  ~ReliabilityTest() override {
    for (const auto& [what, count] : tally) {
      std::cout << "  " << what << ": " << count << '\n';
    }
  }

  /// Runs the real program, after shell commands that may set its limits.
  static Ending run_program(std::vector<std::string> arguments, const std::string& setup = ":") {
    arguments.insert(arguments.begin(),
                     {"/bin/sh", "-c", setup + R"(; exec "$0" "$@")", QUADRILLE_PROGRAM});
    return Process(arguments).finish();
  }

  /// Takes the ledger to a step and backs it up.
  BackupInfo back_up_step(std::uint64_t step) {
    ledger::advance(store, step);
    return Store::open(store, ledger::options(OpenMode::read_only)).backup(backups);
  }

  /// The ledger's step in a backup, which must restore to a sound store.
  std::uint64_t step_in_backup(std::optional<std::uint32_t> id = std::nullopt) {
    fs::remove_all(restored);
    Backups(backups).restore(restored, id);
    return ledger::audit(restored);
  }

  ScratchDirectory scratch;
  fs::path store = scratch / "store";
  fs::path backups = scratch / "backups";
  fs::path restored = scratch / "restored";
  std::map<std::string, std::uint64_t> tally;
};

}  // namespace quadrille::testing
