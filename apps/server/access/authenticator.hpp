#pragma once

#include <future>
#include <map>
#include <mutex>
#include <string>
#include <string_view>

#include "apps/server/access/access_file.hpp"
#include "apps/server/http/fields.hpp"

namespace quadrille::server {

/// Tells who a request comes from. It is safe to share between threads.
class Authenticator {
 public:
  explicit Authenticator(AccessList list);

  /// Reads an Authorization header: Bearer with a token (RFC 6750), or Basic with a name and its
  /// password or token (RFC 7617). Throws a Refusal for wrong credentials.
  const Caller& identify(const http::Fields& headers);
  /// Throws a Refusal unless the caller has the right.
  void require(const Caller& caller, Right right) const;

 private:
  [[nodiscard]] const Account* find_by_token(std::string_view token) const;
  const Account* find_by_basic(std::string_view credentials);
  const Account* verify_password(std::string_view name, std::string_view password);
  const Account* hash_password(std::string_view name, std::string_view password);

  AccessList list_;
  /// Keeps the fingerprints of credentials from being of use outside this process.
  std::string pepper_ = new_token();
  std::mutex mutex_;
  /// By fingerprint: the passwords that were right, so that each is hashed slowly only once, and
  /// the few that are being hashed.
  std::map<std::string, std::shared_future<const Account*>> verdicts_;
  std::size_t pending_ = 0;
  /// Guessing gets one core, however many connections it comes on.
  std::mutex hashing_turn_;
};

}  // namespace quadrille::server
