#include <iostream>

#include <fmt/core.h>
#include <unistd.h>

#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/server/access/access_file.hpp"

namespace quadrille::cli {
namespace {

struct CredentialVerb {
  std::string name;
  std::string right = "read";
  std::vector<std::string> groups;
  bool password = false;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void CredentialVerb::declare(Syntax& syntax) {
  syntax.summary = "Make a line for a server's access file, with a new token or a password";
  syntax.add("NAME", &name, "Whose it is").required();
  syntax.add("--right", &right, "What they may do (default: read)")
      .takes("none|search|read|write|admin");
  syntax.add("--group", &groups, "A group that they belong to").takes("IRI");
  syntax.add("--password", &password,
             "Reads a password from standard input, instead of making a token");
  syntax.notes = "The line holds only a hash. A token is shown once, on standard error.";
  syntax.examples = {"quadrille credential importer --right write >> shop.access",
                     "quadrille credential ada --right admin --password >> shop.access"};
}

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

ExitStatus CredentialVerb::run(const StoreOptions& /*resources*/) const {
  if (!server::is_account_name(name)) {
    throw UsageError(fmt::format(
        "a NAME has letters, digits and . _ - @ +, and is not anonymous, unlike '{}'", name));
  }
  server::Caller caller{.name = name,
                        .right = server::right_named(right).value_or(server::Right::none)};
  for (const std::string& group : groups) {
    caller.groups.push_back(iri_argument("--group", group));
  }

  const std::string secret = password ? read_password() : server::new_token();
  const auto hash = password ? server::SecretHash::of_password : server::SecretHash::of_token;
  const StandardOutput output(std::nullopt);
  output.stream() << server::access_line({caller, hash(secret)}) << '\n';
  output.finish();
  if (!password) {
    std::cerr << fmt::format("The token of {}, which cannot be shown again: {}\n", name, secret);
  }
  return ExitStatus::done;
}

}  // namespace

Verb credential_verb() {
  return verb_of<CredentialVerb>("credential");
}

}  // namespace quadrille::cli
