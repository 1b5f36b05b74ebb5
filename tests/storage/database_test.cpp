#include <atomic>
#include <thread>

#include <gtest/gtest.h>
#include <rocksdb/db.h>

#include "storage/commits/draft.hpp"
#include "storage/files/torn_logs.hpp"
#include "tests/support/files.hpp"

namespace quadrille::storage {
namespace {

/// A store without a cache, whose one record is replaced by each commit.
class StoredPages : public ::testing::Test {
 protected:
  static constexpr RecordNumber record = RecordNumber::prefixes;
  /// As a draft's limit, so small that each page is ingested as a file.
  static constexpr std::size_t ingesting = 1;
  static constexpr std::size_t logging = 1 << 20;

  void commit_record(const std::string& text, std::size_t pending_limit) {
    Draft draft(*state, pending_limit);
    draft.set_record(record, text);
    state = draft.commit();
  }

  [[nodiscard]] std::vector<rocksdb::LiveFileMetaData> table_files() const {
    std::vector<rocksdb::LiveFileMetaData> files;
    database->for_backup().GetLiveFilesMetaData(&files);
    return files;
  }

  [[nodiscard]] std::string log_bytes() const {
    for (const std::filesystem::path& file : std::filesystem::directory_iterator(scratch.path())) {
      if (file.extension() == ".log") {
        return testing::read_file(file);
      }
    }
    return {};
  }

  testing::ScratchDirectory scratch;
  std::shared_ptr<Database> database =
      std::make_shared<Database>(DatabaseOptions{.directory = scratch.path(), .cache_bytes = 0});
  std::shared_ptr<const State> state =
      std::make_shared<const State>(database, database->read_root());
};

TEST_F(StoredPages, AnIngestedFileHasNoSequenceNumberToBeRewrittenFor) {
  commit_record("logged", logging);
  Draft draft(*state, ingesting);
  const std::shared_ptr<const State> being_read = draft.state();
  draft.set_record(record, "ingested");
  ASSERT_EQ(table_files().size(), 1);
  EXPECT_EQ(table_files().front().largest_seqno, 0);
  EXPECT_EQ(draft.commit()->read(record)->bytes, "ingested");
  EXPECT_EQ(being_read->read(record)->bytes, "logged");
}

TEST_F(StoredPages, PagesThatComeAndGoLeaveNothingInTheFiles) {
  for (int round = 0; round < 100; ++round) {
    commit_record(std::to_string(round), logging);
  }
  ASSERT_TRUE(database->for_backup().Flush({}).ok());
  ASSERT_EQ(table_files().size(), 1);
  EXPECT_EQ(table_files().front().num_entries, 2) << "the record and the root";
}

TEST_F(StoredPages, AStateOutlivesTheDiscardingOfItsDraft) {
  std::shared_ptr<const State> abandoned;
  {
    Draft draft(*state, ingesting);
    draft.set_record(record, "abandoned");
    abandoned = draft.state();
  }
  commit_record("committed", ingesting);
  database->compact();
  EXPECT_EQ(abandoned->read(record)->bytes, "abandoned");
  EXPECT_EQ(state->read(record)->bytes, "committed");
}

TEST_F(StoredPages, WhatAStateKeptOfADiscardedDraftGoesOnClosing) {
  constexpr std::size_t page_bytes = 1 << 20;
  {
    std::shared_ptr<const State> early;
    Draft draft(*state, ingesting);
    early = draft.state();
    draft.set_record(record, std::string(page_bytes, 'x'));
  }
  EXPECT_GT(database->bytes(), page_bytes);
  state.reset();
  database.reset();
  const Database reader({.directory = scratch.path(), .mode = OpenMode::read_only});
  EXPECT_LT(reader.bytes(), page_bytes / 10);
}

TEST_F(StoredPages, ALogThatEndsInZerosLosesOnlyTheCommitThatTheyTear) {
  constexpr std::size_t sector_bytes = 512;
  std::vector<std::size_t> ends{0};
  std::string log;
  // Commits end at every place in a sector, and some straddle the log's blocks.
  for (std::size_t commit = 0; commit <= 600; ++commit) {
    commit_record(std::string(commit, 'a'), logging);
    log = log_bytes();
    ends.push_back(log.size());
    ASSERT_EQ(untorn_length(log), log.size());
    ASSERT_EQ(untorn_length(log + std::string(2 * sector_bytes, '\0')), log.size());
  }
  for (std::size_t lost = ends[2] / sector_bytes * sector_bytes + sector_bytes; lost < log.size();
       lost += sector_bytes) {
    const auto torn = std::ranges::upper_bound(ends, lost);
    const std::string left = log.substr(0, lost) + std::string(*torn - lost, '\0');
    const std::size_t length = untorn_length(left);
    EXPECT_GE(length, *std::prev(torn)) << lost;
    EXPECT_EQ(left.substr(0, length), log.substr(0, length)) << lost;
  }
}

TEST_F(StoredPages, AStateIsReadWhileACommitRemovesItsPages) {
  commit_record("0", logging);
  for (int round = 0; round < 200; ++round) {
    std::atomic<bool> is_reading = false;
    const std::jthread reader([&is_reading, round, old = state](const std::stop_token& stop) {
      do {
        is_reading = true;
        ASSERT_EQ(old->read(record)->bytes, std::to_string(round));
      } while (!stop.stop_requested());
    });
    while (!is_reading) {
      std::this_thread::yield();
    }
    commit_record(std::to_string(round + 1), logging);
  }
}

}  // namespace
}  // namespace quadrille::storage
