// Works on a ledger until it is killed, and notes in a journal what it starts and what it finishes.
//   reliability_worker JOURNAL write STORE
//   reliability_worker JOURNAL backup STORE BACKUPS
//   reliability_worker JOURNAL restore BACKUPS FOLDER    makes FOLDER/1, FOLDER/2 and so on

#include <fstream>
#include <iostream>

#include "tests/reliability/ledger/ledger.hpp"

namespace quadrille::testing {
namespace {

class Journal {
 public:
  explicit Journal(const std::string& path) : file_(path) {}

  void note(std::string_view activity, std::uint64_t number = 0) {
    file_ << activity << ' ' << number << '\n' << std::flush;
  }

 private:
  std::ofstream file_;
};

[[noreturn]] void keep_writing(Journal& journal, const std::string& directory) {
  while (true) {
    journal.note("open");
    Store store = Store::open(directory, ledger::options());
    std::uint64_t step = ledger::last_step(store.snapshot());
    do {
      ++step;
      journal.note(ledger::is_load(step) ? "load" : "commit");
      ledger::take_step(store, step);
      journal.note("acknowledged", step);
      if (step % 7 == 0) {
        journal.note("optimize");
        store.optimize();
      }
    } while (step % 9 != 0);
    journal.note("close");
  }
}

[[noreturn]] void keep_backing_up(Journal& journal, const std::string& directory,
                                  const std::string& backups) {
  const Store store = Store::open(directory, ledger::options(OpenMode::read_only));
  while (true) {
    journal.note("backup");
    journal.note("acknowledged", store.backup(backups).id);
    journal.note("prune");
    Backups(backups).prune(2);
  }
}

[[noreturn]] void keep_restoring(Journal& journal, const std::string& backups,
                                 const std::filesystem::path& folder) {
  for (std::uint64_t copy = 1;; ++copy) {
    journal.note("restore");
    Backups(backups).restore(folder / std::to_string(copy));
    journal.note("acknowledged", copy);
  }
}

}  // namespace
}  // namespace quadrille::testing

int main(int count, char** words) {
  using namespace quadrille::testing;
  const std::vector<std::string> arguments(words + 1, words + count);
  try {
    Journal journal(arguments.at(0));
    if (arguments.at(1) == "write") {
      keep_writing(journal, arguments.at(2));
    }
    if (arguments.at(1) == "backup") {
      keep_backing_up(journal, arguments.at(2), arguments.at(3));
    }
    keep_restoring(journal, arguments.at(2), arguments.at(3));
  } catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
  }
}
