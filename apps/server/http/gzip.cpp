#include "apps/server/http/gzip.hpp"

#include <array>
#include <new>

#include <zlib.h>

#include "apps/server/http/status.hpp"

namespace quadrille::http {
namespace {

/// The largest window, and gzip's header in place of zlib's.
constexpr int gzip_window_bits = MAX_WBITS + 16;

using GzipBlock = std::array<char, 32 << 10>;

void give_input(z_stream& stream, std::string_view piece) {
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(piece.data()));
  stream.avail_in = static_cast<uInt>(piece.size());
}

void give_room(z_stream& stream, GzipBlock& block) {
  stream.next_out = reinterpret_cast<Bytef*>(block.data());
  stream.avail_out = static_cast<uInt>(block.size());
}

}  // namespace

GzipEncoder::GzipEncoder() : stream_(std::make_unique<z_stream>()) {
  // Results repeat themselves so much that the fastest level gains nearly all there is to gain.
  constexpr int memory_level = 8;
  if (deflateInit2(stream_.get(), Z_BEST_SPEED, Z_DEFLATED, gzip_window_bits, memory_level,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
}

GzipEncoder::~GzipEncoder() {
  deflateEnd(stream_.get());
}

std::string_view GzipEncoder::encode(std::string_view piece, bool is_last) {
  encoded_.clear();
  give_input(*stream_, piece);
  GzipBlock block;
  do {
    give_room(*stream_, block);
    deflate(stream_.get(), is_last ? Z_FINISH : Z_NO_FLUSH);
    encoded_.append(block.data(), block.size() - stream_->avail_out);
  } while (stream_->avail_out == 0);
  return encoded_;
}

GzipDecoder::GzipDecoder() : stream_(std::make_unique<z_stream>()) {
  if (inflateInit2(stream_.get(), gzip_window_bits) != Z_OK) {
    throw std::bad_alloc();
  }
}

GzipDecoder::~GzipDecoder() {
  inflateEnd(stream_.get());
}

void GzipDecoder::decode(std::string_view piece,
                         const std::function<void(std::string_view)>& take) {
  give_input(*stream_, piece);
  GzipBlock block;
  while (stream_->avail_in > 0 || (stream_->avail_out == 0 && !has_ended_)) {
    if (has_ended_) {
      inflateReset(stream_.get());  // Another member follows.
    }
    give_room(*stream_, block);
    const int result = inflate(stream_.get(), Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR) {
      throw Refusal(Status::bad_request, "the body is not valid gzip data");
    }
    has_ended_ = result == Z_STREAM_END;
    take({block.data(), block.size() - stream_->avail_out});
  }
}

void GzipDecoder::finish() const {
  if (!has_ended_) {
    throw Refusal(Status::bad_request, "the body's gzip data is cut short");
  }
}

}  // namespace quadrille::http
