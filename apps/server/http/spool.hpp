#pragma once

#include <cstdint>
#include <filesystem>
#include <istream>
#include <span>
#include <streambuf>
#include <string>
#include <string_view>

#include "apps/server/http/descriptor.hpp"
#include "apps/server/http/request.hpp"

namespace quadrille::http {

/// A body that has arrived whole: in memory if it is short, and otherwise in a file without a name.
/// Work on it waits for no client. Its calls throw a Refusal if the disk fails.
class Spool {
 public:
  static constexpr std::size_t max_memory_bytes = std::size_t{256} << 10U;

  explicit Spool(std::filesystem::path directory) : directory_(std::move(directory)) {}

  /// Adds a request's body, with its Content-Encoding undone. Refuses more than `max_bytes`, before
  /// or after that, and as early as it can.
  void receive(const Request& request, Body& body, std::uint64_t max_bytes);
  void append(std::string_view bytes);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// Up to `count` bytes.
  [[nodiscard]] std::string read(std::uint64_t offset, std::uint64_t count) const;

 private:
  void open_file();
  void write_to_file(std::string_view bytes);

  std::filesystem::path directory_;
  Descriptor file_;
  std::string memory_;  ///< The bytes after those in the file.
  std::uint64_t size_ = 0;
};

/// Where something lies in a spool.
struct Extent {
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
};

/// Reads an extent of a spool, which must outlive it.
class SpoolStream : private std::streambuf, public std::istream {
 public:
  SpoolStream(const Spool& spool, Extent extent);

 private:
  std::streambuf::int_type underflow() override;

  const Spool& spool_;
  Extent left_;
  std::string block_;
};

}  // namespace quadrille::http
