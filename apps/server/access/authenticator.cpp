#include "apps/server/access/authenticator.hpp"

#include <algorithm>

#include <fmt/core.h>
#include <openssl/evp.h>

#include "apps/server/http/status.hpp"

namespace quadrille::server {
namespace {

using http::Refusal;
using http::Status;

constexpr std::size_t max_pending_passwords = 16;

/// Empty if the text is not Base64.
std::string base64_decoded(std::string_view text) {
  std::string bytes(text.size(), '\0');
  const int size = ::EVP_DecodeBlock(reinterpret_cast<unsigned char*>(bytes.data()),
                                     reinterpret_cast<const unsigned char*>(text.data()),
                                     static_cast<int>(text.size()));
  const int padding = (text.ends_with('=') ? 1 : 0) + (text.ends_with("==") ? 1 : 0);
  bytes.resize(std::max(size - padding, 0));
  return bytes;
}

}  // namespace

Authenticator::Authenticator(AccessList list) : list_(std::move(list)) {}

const Caller& Authenticator::identify(const http::Fields& headers) {
  const std::string_view authorization = headers["Authorization"];
  // Without accounts, credentials can only be meant for a proxy on the way.
  if (authorization.empty() || list_.accounts.empty()) {
    return list_.anonymous;
  }
  const std::string_view scheme = authorization.substr(0, authorization.find(' '));
  const std::string_view credentials = http::trimmed(authorization.substr(scheme.size()));
  const Account* account = nullptr;
  if (http::equal_ignoring_case(scheme, "Bearer")) {
    account = find_by_token(credentials);
  } else if (http::equal_ignoring_case(scheme, "Basic")) {
    account = find_by_basic(base64_decoded(credentials));
  }
  if (account == nullptr) {
    throw Refusal(Status::unauthorized, "the credentials are wrong");
  }
  return account->caller;
}

void Authenticator::require(const Caller& caller, Right right) const {
  if (caller.right >= right) {
    return;
  }
  const std::string need = fmt::format("this needs the {} right", name_of(right));
  if (!caller.name.empty()) {
    throw Refusal(Status::forbidden, fmt::format("{}, which {} lacks", need, caller.name));
  }
  if (list_.accounts.empty()) {
    throw Refusal(Status::forbidden,
                  need + ", which nobody has until the server is given accounts with --access");
  }
  throw Refusal(Status::unauthorized, need + ", and so a token or a password");
}

const Account* Authenticator::find_by_token(std::string_view token) const {
  const Account* found = nullptr;
  for (const Account& account : list_.accounts) {
    if (!account.secret.is_password() && account.secret.matches(token)) {
      found = &account;
    }
  }
  return found;
}

const Account* Authenticator::find_by_basic(std::string_view credentials) {
  const std::size_t colon = credentials.find(':');
  if (colon == std::string_view::npos) {
    return nullptr;
  }
  const std::string_view name = credentials.substr(0, colon);
  const std::string_view secret = credentials.substr(colon + 1);
  if (const Account* account = find_by_token(secret)) {
    return account->caller.name == name ? account : nullptr;
  }
  return verify_password(name, secret);
}

const Account* Authenticator::verify_password(std::string_view name, std::string_view password) {
  const std::string fingerprint = digest_of(fmt::format("{}{}:{}", pepper_, name, password));
  std::unique_lock lock(mutex_);
  if (const auto known = verdicts_.find(fingerprint); known != verdicts_.end()) {
    const std::shared_future<const Account*> verdict = known->second;
    lock.unlock();
    return verdict.get();
  }
  if (pending_ == max_pending_passwords) {
    throw Refusal(Status::too_many_requests, "too many passwords are being tried");
  }
  std::packaged_task<const Account*()> hashing([&] { return hash_password(name, password); });
  const std::shared_future<const Account*> verdict = hashing.get_future();
  verdicts_.emplace(fingerprint, verdict);
  ++pending_;
  lock.unlock();
  hashing();

  lock.lock();
  --pending_;
  auto entry = verdicts_.extract(fingerprint);
  if (verdict.get() != nullptr) {
    verdicts_.insert(std::move(entry));
  }
  return verdict.get();
}

const Account* Authenticator::hash_password(std::string_view name, std::string_view password) {
  const std::lock_guard turn(hashing_turn_);
  // For an unknown name another's hash is tried, so that the time taken does not give names away.
  const Account* tried = nullptr;
  for (const Account& account : list_.accounts) {
    if (account.secret.is_password() && (tried == nullptr || account.caller.name == name)) {
      tried = &account;
    }
  }
  const bool is_right = tried != nullptr && tried->secret.matches(password);
  return is_right && tried->caller.name == name ? tried : nullptr;
}

}  // namespace quadrille::server
