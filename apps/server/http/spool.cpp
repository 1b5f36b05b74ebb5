#include "apps/server/http/spool.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include <fcntl.h>
#include <fmt/core.h>

#include "apps/server/http/gzip.hpp"

namespace quadrille::http {
namespace {

[[noreturn]] void refuse_for_disk() {
  const int error = errno;
  const bool is_full = error == ENOSPC || error == EDQUOT || error == EFBIG;
  throw Refusal(is_full ? Status::insufficient_storage : Status::service_unavailable,
                "the server cannot keep the body: " + std::generic_category().message(error));
}

void require_at_most(std::uint64_t size, std::uint64_t max_bytes) {
  if (size > max_bytes) {
    throw Refusal(Status::content_too_large,
                  fmt::format("the body is longer than the limit of {} bytes", max_bytes));
  }
}

bool is_gzipped(const Request& request) {
  const std::string coding = lower_case(request.headers["Content-Encoding"]);
  if (coding == "gzip" || coding == "x-gzip") {
    return true;
  }
  if (coding.empty() || coding == "identity") {
    return false;
  }
  throw Refusal(Status::unsupported_media_type, "the only Content-Encoding understood is gzip");
}

}  // namespace

void Spool::receive(const Request& request, Body& body, std::uint64_t max_bytes) {
  const auto gzip = is_gzipped(request) ? std::make_unique<GzipDecoder>() : nullptr;
  require_at_most(body.declared_size().value_or(0), max_bytes);
  const auto keep = [&](std::string_view content) {
    require_at_most(size_ + content.size(), max_bytes);
    append(content);
  };
  std::array<char, 32 << 10> block;
  for (std::uint64_t received = 0; !body.is_all_read();) {
    const std::size_t size = body.read(block);
    received += size;
    require_at_most(received, max_bytes);
    if (gzip) {
      gzip->decode({block.data(), size}, keep);
    } else {
      keep({block.data(), size});
    }
  }
  if (gzip) {
    gzip->finish();
  }
}

void Spool::append(std::string_view bytes) {
  if (memory_.size() + bytes.size() > max_memory_bytes) {
    write_to_file(memory_);
    memory_.clear();
  }
  memory_ += bytes;
  size_ += bytes.size();
}

void Spool::open_file() {
  file_ = Descriptor(::open(directory_.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR));
  if (!file_.is_open() && errno == EOPNOTSUPP) {
    std::string name = directory_ / "upload-XXXXXX";
    file_ = Descriptor(::mkostemp(name.data(), O_CLOEXEC));
    if (file_.is_open()) {
      ::unlink(name.c_str());
    }
  }
  if (!file_.is_open()) {
    refuse_for_disk();
  }
}

void Spool::write_to_file(std::string_view bytes) {
  if (!file_.is_open()) {
    open_file();
  }
  while (!bytes.empty()) {
    const ssize_t written = ::write(file_.number(), bytes.data(), bytes.size());
    if (written < 0) {
      refuse_for_disk();
    }
    bytes.remove_prefix(written);
  }
}

std::string Spool::read(std::uint64_t offset, std::uint64_t count) const {
  offset = std::min(offset, size_);
  const std::uint64_t end = offset + std::min(count, size_ - offset);
  const std::uint64_t file_size = size_ - memory_.size();
  std::string bytes(std::min(end, file_size) - std::min(offset, file_size), '\0');
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t size = ::pread(file_.number(), &bytes[done], bytes.size() - done,
                                 static_cast<off_t>(offset + done));
    if (size <= 0) {
      refuse_for_disk();
    }
    done += size;
  }
  if (end > file_size) {
    const std::uint64_t first = std::max(offset, file_size);
    bytes.append(memory_, first - file_size, end - first);
  }
  return bytes;
}

SpoolStream::SpoolStream(const Spool& spool, Extent extent)
    : std::istream(this), spool_(spool), left_(extent) {
  exceptions(std::ios::badbit);
}

std::streambuf::int_type SpoolStream::underflow() {
  using Traits = std::streambuf::traits_type;
  block_ = spool_.read(left_.offset, std::min<std::uint64_t>(left_.size, Spool::max_memory_bytes));
  left_ = {left_.offset + block_.size(), left_.size - block_.size()};
  if (block_.empty()) {
    block_.shrink_to_fit();  // An upload may have many parts, all of which stay open.
  }
  setg(block_.data(), block_.data(), block_.data() + block_.size());
  return block_.empty() ? Traits::eof() : Traits::to_int_type(block_.front());
}

}  // namespace quadrille::http
