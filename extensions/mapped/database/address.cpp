#include "extensions/mapped/database/address.hpp"

#include <algorithm>

#include "quadrille/mapped.hpp"
#include "rdf/ascii.hpp"
#include "rdf/error.hpp"
#include "rdf/iri.hpp"

namespace quadrille::mapped {
namespace {

constexpr std::string_view sqlite_scheme = "sqlite:";
constexpr std::string_view hidden_password = "***";

}  // namespace

bool is_address(std::string_view text) {
  return text.starts_with(sqlite_scheme) || text.starts_with("postgresql://") ||
         text.starts_with("postgres://");
}

std::string printable_address(std::string_view address) {
  return is_address(address) && address != sqlite_scheme ? Address(address).printable()
                                                         : std::string(address);
}

Address::Address(std::string_view text) : target_(text), printable_(text) {
  // The text is not quoted: it may be a mistyped address with a password.
  if (!is_address(text) || text == sqlite_scheme) {
    throw RequestError("a database's address is sqlite:FILE or postgresql://USER@HOST/DATABASE");
  }
  if (rdf::take_prefix(text, sqlite_scheme)) {
    target_ = text;
  } else {
    dialect_ = Dialect::postgresql;
    hide_parameters();
    hide_user_password();
  }
  printable_ = rdf::printable_message(printable_);
}

void Address::hide_user_password() {
  const std::size_t start = printable_.find("//") + 2;
  const std::size_t end = printable_.rfind('@');
  const std::size_t colon = printable_.find(':', start);
  if (end == std::string::npos || colon > end) {
    return;
  }
  const std::string password = printable_.substr(colon + 1, end - colon - 1);
  is_ambiguous_ = is_ambiguous_ || printable_.find_first_of("@/", start) < end;
  secrets_.push_back(password);
  secrets_.push_back(rdf::percent_decoded(password));
  printable_.erase(colon, end - colon);
}

void Address::hide_parameters() {
  constexpr std::string_view name = "password=";
  for (std::size_t found = printable_.find(name); found != std::string::npos;
       found = printable_.find(name, found + name.size())) {
    const std::size_t start = found + name.size();
    const std::string password = printable_.substr(start, printable_.find('&', start) - start);
    is_ambiguous_ = is_ambiguous_ || password.find('@') != std::string::npos;
    secrets_.push_back(password);
    secrets_.push_back(rdf::percent_decoded(password));
    printable_.replace(start, password.size(), hidden_password);
  }
}

std::string Address::censored(std::string message) const {
  for (const std::string& secret : secrets_) {
    for (std::size_t found = message.find(secret); !secret.empty() && found != std::string::npos;
         found = message.find(secret, found + hidden_password.size())) {
      message.replace(found, secret.size(), hidden_password);
    }
  }
  std::erase(message, '\t');
  std::ranges::replace(message, '\n', ' ');
  message.erase(message.find_last_not_of(' ') + 1);
  return rdf::printable_message(message);
}

}  // namespace quadrille::mapped
