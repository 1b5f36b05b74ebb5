#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace quadrille::server {

/// Unpredictable bytes, as twice as many hexadecimal digits.
std::string random_hex(std::size_t bytes);
/// 256 random bits.
std::string new_token();

/// SHA-256, in hexadecimal.
std::string digest_of(std::string_view bytes);
/// Takes as long wherever the two differ.
bool equal_in_constant_time(std::string_view left, std::string_view right);

/// What is kept of a secret. A token cannot be guessed, so SHA-256 hides it. A password can, so it
/// gets a salt and PBKDF2-HMAC-SHA256 (RFC 8018), which is slow on purpose.
class SecretHash {
 public:
  static SecretHash of_token(std::string_view token);
  static SecretHash of_password(std::string_view password);
  /// Reads `token:sha256:DIGEST` or `password:pbkdf2-sha256:ROUNDS:SALT:DIGEST`.
  static std::optional<SecretHash> parse(std::string_view text);

  [[nodiscard]] bool is_password() const { return rounds_ > 0; }
  [[nodiscard]] bool matches(std::string_view secret) const;
  [[nodiscard]] std::string to_string() const;

  friend bool operator==(const SecretHash&, const SecretHash&) = default;

 private:
  SecretHash() = default;
  [[nodiscard]] std::string hash(std::string_view secret) const;

  int rounds_ = 0;
  std::string salt_;
  std::string digest_;
};

}  // namespace quadrille::server
