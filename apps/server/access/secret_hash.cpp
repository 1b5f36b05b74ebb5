#include "apps/server/access/secret_hash.hpp"

#include <array>
#include <charconv>
#include <span>
#include <stdexcept>
#include <vector>

#include <fmt/format.h>
#include <openssl/crypto.h>
#include <openssl/evp.h>
#include <openssl/rand.h>

namespace quadrille::server {
namespace {

constexpr std::string_view token_scheme = "token:sha256:";
constexpr std::string_view password_scheme = "password:pbkdf2-sha256:";
constexpr int password_rounds = 600'000;
constexpr int max_password_rounds = 20'000'000;
constexpr std::size_t salt_bytes = 16;
constexpr std::size_t digest_bytes = 32;

std::string hex_of(std::span<const unsigned char> bytes) {
  return fmt::format("{:02x}", fmt::join(bytes, ""));
}

bool is_hex_of(std::string_view text, std::size_t bytes) {
  return text.size() == 2 * bytes && text.find_first_not_of("0123456789abcdef") == text.npos;
}

void require_openssl(int result) {
  if (result != 1) {
    throw std::runtime_error("OpenSSL failed to make a hash or random bytes");
  }
}

}  // namespace

std::string random_hex(std::size_t bytes) {
  std::vector<unsigned char> random(bytes);
  require_openssl(::RAND_bytes(random.data(), static_cast<int>(bytes)));
  return hex_of(random);
}

std::string new_token() {
  return random_hex(digest_bytes);
}

std::string digest_of(std::string_view bytes) {
  std::array<unsigned char, digest_bytes> digest{};
  require_openssl(
      ::EVP_Digest(bytes.data(), bytes.size(), digest.data(), nullptr, ::EVP_sha256(), nullptr));
  return hex_of(digest);
}

bool equal_in_constant_time(std::string_view left, std::string_view right) {
  return left.size() == right.size() &&
         ::CRYPTO_memcmp(left.data(), right.data(), left.size()) == 0;
}

SecretHash SecretHash::of_token(std::string_view token) {
  SecretHash result;
  result.digest_ = result.hash(token);
  return result;
}

SecretHash SecretHash::of_password(std::string_view password) {
  SecretHash result;
  result.rounds_ = password_rounds;
  result.salt_ = random_hex(salt_bytes);
  result.digest_ = result.hash(password);
  return result;
}

std::optional<SecretHash> SecretHash::parse(std::string_view text) {
  SecretHash result;
  result.digest_ = text.substr(text.rfind(':') + 1);
  if (text.starts_with(password_scheme)) {
    const std::string_view rest = text.substr(password_scheme.size());
    std::from_chars(rest.data(), rest.data() + rest.size(), result.rounds_);
    result.salt_ = rest.substr(rest.find(':') + 1, 2 * salt_bytes);
    if (result.rounds_ > max_password_rounds || !is_hex_of(result.salt_, salt_bytes)) {
      return std::nullopt;
    }
  }
  const bool is_valid = is_hex_of(result.digest_, digest_bytes) && result.to_string() == text;
  return is_valid ? std::optional(result) : std::nullopt;
}

bool SecretHash::matches(std::string_view secret) const {
  return equal_in_constant_time(hash(secret), digest_);
}

std::string SecretHash::to_string() const {
  return is_password() ? fmt::format("{}{}:{}:{}", password_scheme, rounds_, salt_, digest_)
                       : fmt::format("{}{}", token_scheme, digest_);
}

std::string SecretHash::hash(std::string_view secret) const {
  if (!is_password()) {
    return digest_of(secret);
  }
  std::array<unsigned char, digest_bytes> digest{};
  require_openssl(::PKCS5_PBKDF2_HMAC(secret.data(), static_cast<int>(secret.size()),
                                      reinterpret_cast<const unsigned char*>(salt_.data()),
                                      static_cast<int>(salt_.size()), rounds_, ::EVP_sha256(),
                                      digest.size(), digest.data()));
  return hex_of(digest);
}

}  // namespace quadrille::server
