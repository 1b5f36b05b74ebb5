#include <rocksdb/file_system.h>
#include <unistd.h>

#include "engine/writing/store_session.hpp"
#include "tests/reliability/reliability_test.hpp"

namespace quadrille::testing {
namespace {

/// Fails one read of a table file, after letting so many through.
class UnreadableOnce final : public rocksdb::FileSystemWrapper {
 public:
  std::atomic<std::int64_t> reads_left = -1;

  UnreadableOnce() : FileSystemWrapper(rocksdb::FileSystem::Default()) {}
  [[nodiscard]] const char* Name() const override { return "UnreadableOnce"; }

  rocksdb::IOStatus NewRandomAccessFile(const std::string& path,
                                        const rocksdb::FileOptions& options,
                                        std::unique_ptr<rocksdb::FSRandomAccessFile>* file,
                                        rocksdb::IODebugContext* debug) override {
    rocksdb::IOStatus status = target()->NewRandomAccessFile(path, options, file, debug);
    if (status.ok()) {
      *file = std::make_unique<File>(std::move(*file), reads_left);
    }
    return status;
  }

 private:
  class File final : public rocksdb::FSRandomAccessFileOwnerWrapper {
   public:
    File(std::unique_ptr<rocksdb::FSRandomAccessFile> file, std::atomic<std::int64_t>& reads_left)
        : FSRandomAccessFileOwnerWrapper(std::move(file)), reads_left_(reads_left) {}

    rocksdb::IOStatus Read(std::uint64_t offset, std::size_t size,
                           const rocksdb::IOOptions& options, rocksdb::Slice* result, char* buffer,
                           rocksdb::IODebugContext* debug) const override {
      // A failed read in RocksDB's own compaction stops all writes, and comes when it likes.
      return ::gettid() == ::getpid() && reads_left_-- == 0
                 ? rocksdb::IOStatus::IOError("injected")
                 : target()->Read(offset, size, options, result, buffer, debug);
    }

   private:
    std::atomic<std::int64_t>& reads_left_;
  };
};

class ReadFaultTest : public ReliabilityTest {
 protected:
  /// The cache is too small to keep the definitions of so wide a table, so each use reads them.
  static constexpr int columns = 100;
  const StoreOptions little_memory{.memory = 1 << 20, .threads = 1};

  void SetUp() override {
    std::string triples;
    for (int cell = 0; cell < 100 * columns; ++cell) {
      triples += "<x:s" + std::to_string(cell / columns) + "> <x:p" +
                 std::to_string(cell % columns) + "> <x:o" + std::to_string(cell) + "> .\n";
    }
    Store wide = Store::open(store);
    wide.load(Input::text(triples, "wide.nt"));
    ASSERT_EQ(wide.info().tables, 1);
  }

  /// Returns whether the removal was acknowledged.
  static bool remove_cell(const std::shared_ptr<engine::Engine>& engine,
                          const std::string& column) {
    try {
      auto transaction = engine::Internals::make<Transaction>(
          std::make_unique<engine::StoreSession>(engine, [] {}));
      transaction.remove({Term::iri("x:s0"), Term::iri("x:p" + column), Term::iri("x:o" + column)});
      transaction.commit();
      return true;
    } catch (const IoError& error) {
      EXPECT_THAT(error.what(), HasSubstr("injected"));
      return false;
    }
  }
};

TEST_F(ReadFaultTest, AFailedReadAnywhereInACommitLeavesTheWriterAbleToGoOn) {
  const fs::path copy = scratch / "copy";
  bool is_past_end = false;
  for (std::int64_t read = 0; !is_past_end && !HasFailure(); ++read) {
    SCOPED_TRACE("read " + std::to_string(read));
    copy_folder(store, copy);
    const auto files = std::make_shared<UnreadableOnce>();
    auto engine = std::make_shared<engine::Engine>(copy, little_memory, files);
    files->reads_left = read;
    const bool is_acknowledged = remove_cell(engine, "1");
    is_past_end = files->reads_left.exchange(-1) >= 0;
    tally["read faults"] += is_past_end ? 0 : 1;
    EXPECT_TRUE(remove_cell(engine, "2"));
    engine.reset();

    const Store reopened = Store::open(copy, {.mode = OpenMode::read_only});
    EXPECT_THAT(reopened.check(), IsEmpty());
    EXPECT_EQ(reopened.info().quads, 100 * columns - (is_acknowledged ? 2 : 1));
  }
  EXPECT_GT(tally["read faults"], 10);
}

}  // namespace
}  // namespace quadrille::testing
