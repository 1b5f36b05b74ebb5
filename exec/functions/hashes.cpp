#include <array>
#include <memory>

#include <fmt/format.h>
#include <openssl/evp.h>

#include "exec/functions/builtins.hpp"
#include "quadrille/error.hpp"

namespace quadrille::exec::builtins {
namespace {

/// One of OpenSSL's algorithms, looked up once because that costs more than a short hash.
class HashAlgorithm {
 public:
  explicit HashAlgorithm(const char* name)
      : name_(name), algorithm_(EVP_MD_fetch(nullptr, name, nullptr), EVP_MD_free) {}

  [[nodiscard]] Result hash(const Value& text) const {
    if (text.type() != ValueType::string) {
      return std::nullopt;
    }
    std::array<unsigned char, EVP_MAX_MD_SIZE> digest{};
    unsigned size = 0;
    if (!algorithm_ || EVP_Digest(text.text().data(), text.text().size(), digest.data(), &size,
                                  algorithm_.get(), nullptr) != 1) {
      throw RequestError(fmt::format("this system's OpenSSL does not provide {}", name_));
    }
    constexpr std::string_view digits = "0123456789abcdef";
    std::string hexadecimal;
    hexadecimal.reserve(2 * std::size_t{size});
    for (const unsigned char byte : std::span(digest).first(size)) {
      hexadecimal += digits[byte / 16];
      hexadecimal += digits[byte % 16];
    }
    return Value::string(std::move(hexadecimal));
  }

 private:
  std::string_view name_;
  std::unique_ptr<EVP_MD, decltype(&EVP_MD_free)> algorithm_;
};

}  // namespace

Result md5(const Value& text) {
  static const HashAlgorithm algorithm("MD5");
  return algorithm.hash(text);
}

Result sha1(const Value& text) {
  static const HashAlgorithm algorithm("SHA1");
  return algorithm.hash(text);
}

Result sha256(const Value& text) {
  static const HashAlgorithm algorithm("SHA256");
  return algorithm.hash(text);
}

Result sha384(const Value& text) {
  static const HashAlgorithm algorithm("SHA384");
  return algorithm.hash(text);
}

Result sha512(const Value& text) {
  static const HashAlgorithm algorithm("SHA512");
  return algorithm.hash(text);
}

}  // namespace quadrille::exec::builtins
