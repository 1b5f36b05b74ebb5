#include "parser/rdf/source/gzip_source.hpp"

#include <algorithm>
#include <limits>
#include <new>
#include <vector>

#include <zlib.h>

#include "quadrille/error.hpp"

namespace quadrille::syntax {
namespace {

constexpr std::size_t compressed_buffer_bytes = std::size_t{128} << 10;
constexpr int gzip_window_bits = MAX_WBITS + 16;  // How zlib is asked for the gzip wrapper.

class GzipSource final : public ByteSource {
 public:
  GzipSource(std::unique_ptr<ByteSource> compressed, std::string name)
      : compressed_(std::move(compressed)), name_(std::move(name)) {
    if (inflateInit2(&stream_, gzip_window_bits) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

  std::size_t read(std::span<char> buffer) override {
    const auto room =
        static_cast<uInt>(std::min<std::size_t>(buffer.size(), std::numeric_limits<uInt>::max()));
    stream_.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream_.avail_out = room;
    while (stream_.avail_out == room && (inside_member_ || start_member())) {
      inflate_some();
    }
    return room - stream_.avail_out;
  }

 private:
  bool has_input() {
    if (stream_.avail_in == 0) {
      stream_.avail_in = static_cast<uInt>(compressed_->read(input_));
      stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
    }
    return stream_.avail_in > 0;
  }

  // Zeros may pad a member to a block size, and gzip itself passes over them.
  bool start_member() {
    while (has_input() && *stream_.next_in == 0) {
      ++stream_.next_in;
      --stream_.avail_in;
    }
    inside_member_ = stream_.avail_in > 0;
    return inside_member_;
  }

  void inflate_some() {
    if (!has_input()) {
      throw RequestError(name_ + ": the gzip data ends early, so the file is truncated");
    }
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_STREAM_END) {
      inside_member_ = false;
      inflateReset(&stream_);
    } else if (status == Z_MEM_ERROR) {
      throw std::bad_alloc();
    } else if (status != Z_OK) {
      throw RequestError(name_ + ": the gzip data is damaged: " +
                         (stream_.msg != nullptr ? stream_.msg : zError(status)));
    }
  }

  std::unique_ptr<ByteSource> compressed_;
  std::string name_;
  std::vector<char> input_ = std::vector<char>(compressed_buffer_bytes);
  z_stream stream_{};
  bool inside_member_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> decompress_gzip(std::unique_ptr<ByteSource> compressed,
                                            std::string name) {
  return std::make_unique<GzipSource>(std::move(compressed), std::move(name));
}

}  // namespace quadrille::syntax
