#include "extensions/mapped/database/address.hpp"

#include <algorithm>

#include "quadrille/mapped.hpp"
#include "rdf/ascii.hpp"
#include "rdf/error.hpp"

namespace quadrille::mapped {
namespace {

constexpr std::string_view sqlite_scheme = "sqlite:";

/// Where the `@` after a user's name and password is. They may have a `@` or a `/` that should have
/// been encoded, but a `@` in a parameter's value is not theirs.
std::size_t end_of_user(std::string_view address) {
  const std::size_t path = address.find('/', address.find("//") + 2);
  return address.rfind('@', address.find('=', address.find('?', path)));
}

std::string without_user_password(std::string address) {
  const std::size_t start = address.find("://");
  const std::size_t colon = start != std::string::npos ? address.find(':', start + 3) : start;
  const std::size_t end = end_of_user(address);
  return end != std::string::npos && colon < end ? address.erase(colon, end - colon) : address;
}

/// A password runs up to the next parameter, even if it has a `&`.
std::string without_password_parameters(std::string address) {
  constexpr std::string_view name = "password=";
  const auto starts_parameter = [&](std::size_t place) {
    const std::size_t end = address.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", place + 1);
    return (address[place] == '&' || address[place] == ' ') && end != std::string::npos &&
           address[end] == '=';
  };
  for (std::size_t found = address.find(name); found != std::string::npos;
       found = address.find(name, found + name.size())) {
    std::size_t end = found + name.size();
    while (end < address.size() && !starts_parameter(end)) {
      ++end;
    }
    address.replace(found + name.size(), end - found - name.size(), "***");
  }
  return address;
}

}  // namespace

bool is_address(std::string_view text) {
  return text.starts_with(sqlite_scheme) || text.starts_with("postgresql://") ||
         text.starts_with("postgres://");
}

std::string printable_address(std::string_view address) {
  return address.starts_with(sqlite_scheme)
             ? std::string(address)
             : without_user_password(without_password_parameters(std::string(address)));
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
    const std::size_t end = end_of_user(text);
    is_ambiguous_ =
        end != std::string_view::npos && text.find_first_of("@/", text.find("//") + 2) < end;
  }
  printable_ = rdf::printable_message(printable_address(printable_));
}

std::string on_one_line(std::string message) {
  std::erase(message, '\t');
  std::ranges::replace(message, '\n', ' ');
  message.erase(message.find_last_not_of(' ') + 1);
  return rdf::printable_message(message);
}

}  // namespace quadrille::mapped
