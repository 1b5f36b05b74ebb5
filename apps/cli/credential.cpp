#include <iostream>

#include <fmt/core.h>
#include <unistd.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/server/access/access_file.hpp"

namespace quadrille::cli {
namespace {

std::string read_password() {
  std::string password;
  if (::isatty(STDIN_FILENO) != 0) {
    const char* typed = ::getpass("Password: ");
    password = typed != nullptr ? typed : "";
    typed = ::getpass("Again: ");
    if (typed == nullptr || password != typed) {
      throw RequestError("the two passwords differ");
    }
  } else if (std::getline(std::cin, password) && password.ends_with('\r')) {
    password.pop_back();
  }
  if (password.empty()) {
    throw RequestError("the password, which is read from standard input, is empty");
  }
  return password;
}

}  // namespace

ExitStatus CredentialVerb::run(const Resources& /*resources*/) const {
  if (!server::is_account_name(name)) {
    throw UsageError(fmt::format(
        "a NAME has letters, digits and . _ - @ +, and is not anonymous, unlike '{}'", name));
  }
  const std::optional<server::Right> granted = server::right_named(right);
  if (!granted) {
    throw UsageError(fmt::format("--right takes search, read, write or admin, not '{}'", right));
  }
  server::Caller caller{.name = name, .right = *granted};
  for (const std::string& group : groups) {
    caller.groups.push_back(iri_argument("--group", group));
  }

  const std::string secret = password ? read_password() : server::new_token();
  const auto hash = password ? server::SecretHash::of_password : server::SecretHash::of_token;
  StandardOutput output;
  output.stream() << server::access_line({caller, hash(secret)}) << '\n';
  output.finish();
  if (!password) {
    std::cerr << fmt::format("The token of {}, which cannot be shown again: {}\n", name, secret);
  }
  return ExitStatus::done;
}

}  // namespace quadrille::cli
