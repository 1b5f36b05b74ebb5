#pragma once

// The gzip content coding (RFC 1952), a piece at a time.

#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace quadrille::http {

class GzipEncoder {
 public:
  GzipEncoder();
  ~GzipEncoder();

  /// The next bytes of the stream, which may be none. They last until the next call.
  std::string_view encode(std::string_view piece, bool is_last);

 private:
  std::unique_ptr<z_stream_s> stream_;
  std::string encoded_;
};

/// Its calls throw a Refusal for damaged data.
class GzipDecoder {
 public:
  GzipDecoder();
  ~GzipDecoder();

  /// Hands over the content in small pieces, however well it was compressed.
  void decode(std::string_view piece, const std::function<void(std::string_view)>& take);
  /// Checks that the stream has ended.
  void finish() const;

 private:
  std::unique_ptr<z_stream_s> stream_;
  bool has_ended_ = false;
};

}  // namespace quadrille::http
