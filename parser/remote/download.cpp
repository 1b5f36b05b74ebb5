#include "parser/remote/download.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "parser/remote/exchange.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"

namespace quadrille::remote {
namespace {

constexpr long see_other = 303;

/// The start of a server's explanation, as one line of ASCII that cannot command a terminal.
std::string excerpt_of(std::string_view text) {
  constexpr std::size_t most_shown = 400;
  std::string line(text.substr(0, std::min(text.find_last_not_of(" \r\n") + 1, most_shown)));
  std::ranges::replace_if(
      line, [](char character) { return character < ' ' || character > '~'; }, ' ');
  return line;
}

}  // namespace

Download::Download(Request request, const Client& client)
    : credentials_(request.credentials), request_(std::move(request)) {
  body_.exceptions(std::ios::badbit);
  follow_redirects(client);
}

Download::~Download() = default;

void Download::follow_redirects(const Client& client) {
  const Url first = require_allowed(client.allowed, request_.url);
  Url url = first;
  for (int redirects = 0; redirects <= max_redirects; ++redirects) {
    request_.url = url.text();
    exchange_ = std::make_unique<Exchange>(url, request_, client.connections);
    const long status = exchange_->status();
    if (status / 100 == 2) {
      return;
    }
    const std::vector<std::string> locations = exchange_->header("Location");
    if (status / 100 != 3 || locations.empty()) {
      fail(status);
    }
    exchange_.reset();
    const std::string target = rdf::resolve_iri(url.text(), locations.front());
    // Messages name the address, and another origin would learn the secret from it.
    if (credentials_.struck_from(target) != target &&
        credentials_.struck_from(first.text()) == first.text()) {
      throw RemoteError("cannot fetch " + first.text() + ": its redirect holds the credentials");
    }
    url = require_allowed(client.allowed, target, first.text());
    if (url.scheme != first.scheme || url.authority() != first.authority()) {
      request_.credentials = {};
    }
    if (status == see_other) {
      request_.form.reset();
    }
  }
  throw RemoteError(
      fmt::format("cannot fetch {}: it redirects more than {} times", first.text(), max_redirects));
}

void Download::fail(long status) {
  constexpr std::size_t most_read = 64 << 10;
  std::string explanation;
  if (media_type() != "text/html" && exchange_->header("Content-Encoding").empty()) {
    for (std::string piece;
         explanation.size() < most_read && !(piece = exchange_->read()).empty();) {
      explanation += piece;
    }
  }
  explanation = excerpt_of(credentials_.struck_from(std::move(explanation)));
  throw RemoteError(fmt::format("cannot fetch {}: the server answered with status {}{}{}", url(),
                                status, explanation.empty() ? "" : ": ", explanation));
}

RemoteError Download::invalid_answer(std::string cause) const {
  return RemoteError{"the answer from " + url() + " is invalid or incomplete: " +
                     excerpt_of(credentials_.struck_from(std::move(cause)))};
}

std::string Download::media_type() const {
  const std::vector<std::string> types = exchange_->header("Content-Type");
  return types.empty() ? ""
                       : rdf::to_lower(types.back().substr(0, types.back().find_first_of("; \t")));
}

std::vector<Link> Download::links() const {
  std::vector<Link> all;
  for (const std::string& value : exchange_->header("Link")) {
    const std::vector<Link> some = parse_link_header(value);
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

Download::int_type Download::underflow() {
  piece_ = exchange_->read();
  setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
  return piece_.empty() ? traits_type::eof() : traits_type::to_int_type(piece_.front());
}

}  // namespace quadrille::remote
