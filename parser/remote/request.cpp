#include "parser/remote/request.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "quadrille/error.hpp"
#include "rdf/base64.hpp"
#include "rdf/iri.hpp"

namespace quadrille::remote {

Credentials Credentials::basic(const std::string& user, const std::string& password) {
  if (user.find(':') != std::string::npos) {
    throw RequestError("a user name for basic authentication cannot contain a colon");
  }
  const std::string encoded = rdf::to_base64(user + ':' + password, rdf::base64_digits);
  Credentials credentials;
  credentials.header_value_ = "Basic " + encoded;
  // Some services take a key for the user name, and no password.
  credentials.secrets_ = {encoded.substr(0, encoded.find('=')), password.empty() ? user : password};
  return credentials;
}

Credentials Credentials::bearer(const std::string& token) {
  const auto is_visible = [](char character) { return character > ' ' && character <= '~'; };
  if (token.empty() || !std::ranges::all_of(token, is_visible)) {
    throw RequestError("a bearer token consists of visible ASCII characters");
  }
  Credentials credentials;
  credentials.header_value_ = "Bearer " + token;
  credentials.secrets_ = {token};
  return credentials;
}

std::string Credentials::struck_from(std::string text) const {
  constexpr std::string_view mark = "***";
  for (const std::string& secret : secrets_) {
    for (std::size_t place = text.find(secret); !secret.empty() && place != std::string::npos;
         place = text.find(secret, place + mark.size())) {
      text.replace(place, secret.size(), mark);
    }
  }
  return text;
}

std::string form_of(std::string_view field, std::string_view text) {
  std::string form = std::string(field) + '=';
  rdf::append_percent_encoded(form, text);
  return form;
}

std::string printable_address(std::string_view address) {
  std::string shown(address);
  if (const std::size_t slashes = shown.find("//"); slashes != std::string::npos) {
    const std::size_t start = slashes + 2;
    const std::size_t at = shown.rfind('@', shown.find('/', start));
    if (at != std::string::npos && at > start) {
      shown.replace(start, at - start, "***");
    }
  }
  std::string printable;
  rdf::append_percent_encoded(printable, shown, "%/?#[]!$&'()*+,;=:@");
  return printable;
}

Url require_allowed(const AllowList& allowed, std::string_view address, std::string_view origin) {
  const std::optional<Url> url = Url::parse(address);
  if (url && allowed.allows(*url)) {
    return *url;
  }
  const std::string subject =
      origin.empty() ? "it" : "it redirects to " + printable_address(address) + ", which";
  const std::string cause =
      url ? fmt::format("is not an allowed address; allow it with --allow-remote {}://{}{}",
                        url->scheme, url->authority(), url->path)
          : "is not an http or https URL without a user name";
  throw ForbiddenError(fmt::format("cannot fetch {}: {} {}",
                                   printable_address(origin.empty() ? address : origin), subject,
                                   cause));
}

}  // namespace quadrille::remote
