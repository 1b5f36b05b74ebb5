#include "storage/files/torn_logs.hpp"

#include <bit>
#include <cstring>
#include <filesystem>
#include <string>

#include <boost/crc.hpp>
#include <rocksdb/file_system.h>

namespace quadrille::storage {
namespace {

// A log is blocks of records. Each is a checksum of 4 bytes, a length of 2, a type and the content.
constexpr std::size_t log_block_bytes = 32'768;
constexpr std::size_t record_header_bytes = 7;
constexpr std::size_t sector_bytes = 512;

bool has_right_checksum(std::string_view record) {
  const std::string_view type_and_content = record.substr(record_header_bytes - 1);
  boost::crc_optimal<32, 0x1EDC6F41, 0xFFFFFFFF, 0xFFFFFFFF, true, true> crc32c;
  crc32c.process_bytes(type_and_content.data(), type_and_content.size());
  std::uint32_t stored = 0;
  std::memcpy(&stored, record.data(), sizeof stored);
  // RocksDB stores its checksums masked.
  return stored == std::rotr<std::uint32_t>(crc32c.checksum(), 15) + 0xA282EAD8U;
}

/// The start of a file.
class ShortenedFile final : public rocksdb::FSSequentialFileOwnerWrapper {
 public:
  ShortenedFile(std::unique_ptr<FSSequentialFile> file, std::size_t length)
      : FSSequentialFileOwnerWrapper(std::move(file)), left_(length) {}

  rocksdb::IOStatus Read(std::size_t size, const rocksdb::IOOptions& options,
                         rocksdb::Slice* result, char* scratch,
                         rocksdb::IODebugContext* debug) override {
    rocksdb::IOStatus status =
        target()->Read(std::min(size, left_), options, result, scratch, debug);
    left_ -= status.ok() ? result->size() : 0;
    return status;
  }

 private:
  std::size_t left_;
};

class UntornFileSystem final : public rocksdb::FileSystemWrapper {
 public:
  using FileSystemWrapper::FileSystemWrapper;

  [[nodiscard]] const char* Name() const override { return "UntornFileSystem"; }

  rocksdb::IOStatus NewSequentialFile(const std::string& path, const rocksdb::FileOptions& options,
                                      std::unique_ptr<rocksdb::FSSequentialFile>* file,
                                      rocksdb::IODebugContext* debug) override {
    rocksdb::IOStatus status = target()->NewSequentialFile(path, options, file, debug);
    const std::string name = std::filesystem::path(path).filename();
    if (!status.ok() || !(name.ends_with(".log") || name.starts_with("MANIFEST-"))) {
      return status;
    }
    std::string log;
    status = rocksdb::ReadFileToString(target(), path, &log);
    if (const std::size_t length = untorn_length(log); status.ok() && length < log.size()) {
      *file = std::make_unique<ShortenedFile>(std::move(*file), length);
    }
    return status;
  }
};

}  // namespace

std::size_t untorn_length(std::string_view log) {
  const std::size_t zeros = log.find_last_not_of('\0') + 1;
  const std::size_t zero_sector = (zeros + sector_bytes - 1) / sector_bytes * sector_bytes;
  if (zero_sector >= log.size()) {
    return log.size();
  }
  std::size_t start = zeros == 0 ? 0 : (zeros - 1) / log_block_bytes * log_block_bytes;
  while (start < zeros && start + record_header_bytes <= log.size()) {
    std::uint16_t length = 0;
    std::memcpy(&length, log.data() + start + sizeof(std::uint32_t), sizeof length);
    const std::string_view record = log.substr(start, record_header_bytes + length);
    // A whole record may end in zeros of its own.
    if (start + record.size() > zero_sector && !has_right_checksum(record)) {
      break;
    }
    start += record.size();
  }
  return start;
}

std::shared_ptr<rocksdb::FileSystem> without_torn_records(
    const std::shared_ptr<rocksdb::FileSystem>& files) {
  return std::make_shared<UntornFileSystem>(files);
}

}  // namespace quadrille::storage
