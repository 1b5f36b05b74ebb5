#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "apps/server/access/caller.hpp"
#include "apps/server/access/secret_hash.hpp"
#include "quadrille/input.hpp"

namespace quadrille::server {

struct Account {
  Caller caller;
  SecretHash secret;
};

/// Who may do what.
struct AccessList {
  Caller anonymous;
  std::vector<Account> accounts;
};

/// Reads lines of `NAME RIGHT HASH GROUP...`, and one of `anonymous RIGHT GROUP...`. Throws as
/// read_text does, and a RequestError that names the line. It never quotes the file, in which
/// someone may have written a password.
AccessList read_access_file(const Input& input);

bool is_account_name(std::string_view text);
std::string access_line(const Account& account);

}  // namespace quadrille::server
