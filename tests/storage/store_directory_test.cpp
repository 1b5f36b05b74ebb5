#include "storage/files/store_directory.hpp"

#include <gmock/gmock.h>

#include "quadrille/error.hpp"
#include "storage/commits/database.hpp"
#include "tests/support/files.hpp"

namespace quadrille::storage {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

auto opening(const std::filesystem::path& directory, OpenMode mode = OpenMode::create) {
  return [=] { const Database database({.directory = directory, .mode = mode}); };
}

std::map<std::string, std::string> files_in(const std::filesystem::path& directory) {
  std::map<std::string, std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(directory)) {
    files[entry.path()] = entry.is_directory() ? "" : testing::read_file(entry.path());
  }
  return files;
}

TEST(StoreDirectory, NeverWritesIntoSomethingElse) {
  testing::ScratchDirectory scratch;
  const auto file = scratch.write("CURRENT", "somebody else's");
  const auto before = files_in(scratch.path());
  for (const OpenMode mode : {OpenMode::create, OpenMode::read_write, OpenMode::read_only}) {
    EXPECT_THAT(opening(scratch.path(), mode),
                ThrowsMessage<IoError>(HasSubstr("not a Quadrille")));
    EXPECT_THAT(opening(file, mode), ThrowsMessage<IoError>(HasSubstr("not a directory")));
  }
  EXPECT_THAT(opening(scratch / "absent", OpenMode::read_write),
              ThrowsMessage<IoError>(HasSubstr("no such directory")));
  EXPECT_EQ(files_in(scratch.path()), before);
}

TEST(StoreDirectory, RefusesANewerFormatByNameAndLeavesItAlone) {
  testing::ScratchDirectory scratch;
  opening(scratch.path())();
  scratch.write("QUADRILLE", "Quadrille store, format 99\n");
  const auto before = files_in(scratch.path());
  EXPECT_THAT(opening(scratch.path()), ThrowsMessage<IoError>(HasSubstr("format 99")));
  EXPECT_EQ(files_in(scratch.path()), before);
}

TEST(StoreDirectory, HasOneWriterAndAnyNumberOfReaders) {
  const testing::ScratchDirectory scratch;
  {
    const Database writer({.directory = scratch.path()});
    EXPECT_THAT(opening(scratch.path()), ThrowsMessage<StoreInUseError>(HasSubstr("in use")));
    EXPECT_NO_THROW(opening(scratch.path(), OpenMode::read_only)());
  }
  EXPECT_NO_THROW(opening(scratch.path())());
}

TEST(StoreDirectory, ReadingChangesNoFile) {
  const testing::ScratchDirectory scratch;
  opening(scratch.path())();
  const auto before = files_in(scratch.path());
  opening(scratch.path(), OpenMode::read_only)();
  EXPECT_EQ(files_in(scratch.path()), before);
}

TEST(StoreDirectory, RepeatsACreationThatWasInterrupted) {
  const testing::ScratchDirectory scratch;
  EXPECT_TRUE(StoreDirectory(scratch.path(), OpenMode::create).is_new());
  EXPECT_THROW(opening(scratch.path(), OpenMode::read_only)(), IoError);
  opening(scratch.path())();
  EXPECT_FALSE(StoreDirectory(scratch.path(), OpenMode::create).is_new());
}

}  // namespace
}  // namespace quadrille::storage
