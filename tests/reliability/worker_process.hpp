#pragma once

#include <chrono>
#include <csignal>
#include <sstream>
#include <thread>

#include "tests/reliability/reliability_test.hpp"

namespace quadrille::testing {

/// A run of programs/worker.
class WorkerProcess {
 public:
  struct Progress {
    std::string activity;            ///< The last that it started.
    std::uint64_t acknowledged = 0;  ///< The last step, backup or copy that it finished.
    std::uint64_t notes = 0;
  };

  explicit WorkerProcess(std::vector<std::string> arguments)
      : process_(with_program(std::move(arguments))) {}

  [[nodiscard]] Progress progress() const {
    Progress progress;
    std::istringstream notes(read_file(journal_));
    std::string word;
    for (std::uint64_t number = 0; notes >> word >> number; ++progress.notes) {
      if (word == "acknowledged") {
        progress.acknowledged = number;
      } else {
        progress.activity = word;
      }
    }
    return progress;
  }

  /// Gives up after a minute, so that a worker that has failed is reported by kill().
  void wait_for_notes(std::uint64_t count) const {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    while (progress().notes < count && std::chrono::steady_clock::now() < deadline) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }

  Progress kill() {
    process_.send(SIGKILL);
    const Ending ending = process_.wait();
    EXPECT_EQ(ending.status, 128 + SIGKILL) << ending.errors;
    return progress();
  }

 private:
  std::vector<std::string> with_program(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), {QUADRILLE_WORKER, journal_});
    return arguments;
  }

  ScratchDirectory folder_;
  fs::path journal_ = folder_.write("journal", "");
  Process process_;
};

}  // namespace quadrille::testing
