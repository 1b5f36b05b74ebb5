#include "parser/rdf/source/decoding_source.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include <unicode/ucnv.h>
#include <unicode/ucnv_cb.h>

#include "quadrille/error.hpp"

namespace quadrille::syntax {
namespace {

constexpr std::size_t encoded_buffer_bytes = std::size_t{64} << 10;
constexpr std::size_t max_decoded_bytes = std::size_t{1} << 30;  // ICU counts in 32 bits.

using Converter = std::unique_ptr<UConverter, decltype(&ucnv_close)>;

// ICU converts through UTF-16, so what does not decode travels on as a lone surrogate.
void mark_undecodable(const void* /*context*/, UConverterToUnicodeArgs* arguments,
                      const char* /*bytes*/, std::int32_t /*size*/, UConverterCallbackReason reason,
                      UErrorCode* status) {
  constexpr UChar lone_surrogate = 0xDC00;
  if (reason <= UCNV_IRREGULAR && *status != U_TRUNCATED_CHAR_FOUND) {
    *status = U_ZERO_ERROR;
    ucnv_cbToUWriteUChars(arguments, &lone_surrogate, 1, 0, status);
  }
}

Converter open_converter(const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  Converter converter(ucnv_open(encoding.c_str(), &status), &ucnv_close);
  if (U_FAILURE(status) != 0) {
    throw RequestError("the encoding " + encoding + " is unknown");
  }
  return converter;
}

class DecodingSource final : public ByteSource {
 public:
  DecodingSource(std::unique_ptr<ByteSource> encoded, const std::string& encoding,
                 const std::string& name)
      : encoded_(std::move(encoded)),
        description_(name + ": the " + encoding + " text"),
        from_(open_converter(encoding)) {
    UErrorCode status = U_ZERO_ERROR;
    ucnv_setToUCallBack(from_.get(), &mark_undecodable, nullptr, nullptr, nullptr, &status);
    ucnv_setSubstChars(to_.get(), "\xFF", 1, &status);
  }

  std::size_t read(std::span<char> buffer) override {
    std::size_t count = 0;
    while (count == 0 && !finished_) {
      if (pending_.empty()) {
        pending_ = {input_.data(), encoded_->read(input_)};
      }
      count = convert(buffer.first(std::min(buffer.size(), max_decoded_bytes)));
    }
    return count;
  }

 private:
  std::size_t convert(std::span<char> buffer) {
    const bool is_last = pending_.empty();
    char* target = buffer.data();
    const char* source = pending_.data();
    UErrorCode status = U_ZERO_ERROR;
    ucnv_convertEx(to_.get(), from_.get(), &target, target + buffer.size(), &source,
                   source + pending_.size(), pivot_.data(), &pivot_source_, &pivot_target_,
                   pivot_.data() + pivot_.size(), /*reset=*/0, static_cast<UBool>(is_last),
                   &status);
    pending_.remove_prefix(static_cast<std::size_t>(source - pending_.data()));
    if (status == U_TRUNCATED_CHAR_FOUND) {
      throw RequestError(description_ + " ends inside a character, so the file is truncated");
    }
    if (status != U_BUFFER_OVERFLOW_ERROR && U_FAILURE(status) != 0) {
      throw IoError(std::string("cannot decode the text: ") + u_errorName(status));
    }
    finished_ = is_last && status != U_BUFFER_OVERFLOW_ERROR;
    return static_cast<std::size_t>(target - buffer.data());
  }

  std::unique_ptr<ByteSource> encoded_;
  std::string description_;
  Converter from_;
  Converter to_ = open_converter("UTF-8");
  std::vector<char> input_ = std::vector<char>(encoded_buffer_bytes);
  std::string_view pending_;
  std::array<UChar, 1024> pivot_{};
  UChar* pivot_source_ = pivot_.data();
  UChar* pivot_target_ = pivot_.data();
  bool finished_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> decode_to_utf8(std::unique_ptr<ByteSource> encoded,
                                           const std::string& encoding, const std::string& name) {
  return std::make_unique<DecodingSource>(std::move(encoded), encoding, name);
}

}  // namespace quadrille::syntax
