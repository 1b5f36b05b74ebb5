#include <new>

#include <bzlib.h>
#include <zlib.h>
#include <zstd.h>

#include "parser/rdf/source/decompressing_source.hpp"

namespace quadrille::syntax {
namespace {

/// Runs a step of zlib or libbz2, whose streams have the same fields.
template <typename Stream, typename Step>
int run_step(Stream& stream, std::span<char>& input, std::span<char>& output, Step step) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(input.data());
  stream.avail_in = static_cast<unsigned>(input.size());
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(output.data());
  stream.avail_out = static_cast<unsigned>(output.size());
  const int status = step();
  input = input.last(stream.avail_in);
  output = output.last(stream.avail_out);
  return status;
}

class GzipDecompressor final : public Decompressor {
 public:
  GzipDecompressor() {
    constexpr int window_bits = MAX_WBITS + 16;  // How zlib is asked for the gzip wrapper.
    if (inflateInit2(&stream_, window_bits) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~GzipDecompressor() override { inflateEnd(&stream_); }

  bool decompress(std::span<char>& input, std::span<char>& output) override {
    const int status =
        run_step(stream_, input, output, [&] { return inflate(&stream_, Z_NO_FLUSH); });
    if (status == Z_STREAM_END) {
      inflateReset(&stream_);
    } else if (status == Z_MEM_ERROR) {
      throw std::bad_alloc();
    } else if (status != Z_OK && status != Z_BUF_ERROR) {
      throw DamageError(stream_.msg != nullptr ? stream_.msg : zError(status));
    }
    return status == Z_STREAM_END;
  }

 private:
  z_stream stream_{};
};

class Bzip2Decompressor final : public Decompressor {
 public:
  Bzip2Decompressor() { start(); }
  ~Bzip2Decompressor() override { BZ2_bzDecompressEnd(&stream_); }

  bool decompress(std::span<char>& input, std::span<char>& output) override {
    const int status = run_step(stream_, input, output, [&] { return BZ2_bzDecompress(&stream_); });
    if (status == BZ_STREAM_END) {
      BZ2_bzDecompressEnd(&stream_);
      start();
    } else if (status == BZ_MEM_ERROR) {
      throw std::bad_alloc();
    } else if (status != BZ_OK) {
      throw DamageError(status == BZ_DATA_ERROR_MAGIC ? "a stream has no header"
                                                      : "a block fails its check");
    }
    return status == BZ_STREAM_END;
  }

 private:
  void start() {
    if (BZ2_bzDecompressInit(&stream_, /*verbosity=*/0, /*small=*/0) != BZ_OK) {
      throw std::bad_alloc();
    }
  }

  bz_stream stream_{};
};

class ZstdDecompressor final : public Decompressor {
 public:
  ZstdDecompressor() {
    if (context_ == nullptr) {
      throw std::bad_alloc();
    }
  }

  bool decompress(std::span<char>& input, std::span<char>& output) override {
    ZSTD_inBuffer source{input.data(), input.size(), 0};
    ZSTD_outBuffer target{output.data(), output.size(), 0};
    const std::size_t status = ZSTD_decompressStream(context_.get(), &target, &source);
    if (ZSTD_isError(status) != 0) {
      throw DamageError(ZSTD_getErrorName(status));
    }
    input = input.subspan(source.pos);
    output = output.subspan(target.pos);
    return status == 0;
  }

 private:
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), &ZSTD_freeDCtx};
};

}  // namespace

std::unique_ptr<Decompressor> make_gzip_decompressor() {
  return std::make_unique<GzipDecompressor>();
}

std::unique_ptr<Decompressor> make_bzip2_decompressor() {
  return std::make_unique<Bzip2Decompressor>();
}

std::unique_ptr<Decompressor> make_zstd_decompressor() {
  return std::make_unique<ZstdDecompressor>();
}

}  // namespace quadrille::syntax
