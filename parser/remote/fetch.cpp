#include "parser/remote/fetch.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include <curl/curl.h>
#include <fmt/core.h>

#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"

namespace quadrille::remote {
namespace {

using Clock = std::chrono::steady_clock;

CURL* new_curl_handle() {
  static const CURLcode started = curl_global_init(CURL_GLOBAL_DEFAULT);
  CURL* handle = started == CURLE_OK ? curl_easy_init() : nullptr;
  if (handle == nullptr) {
    throw IoError("cannot start libcurl");
  }
  return handle;
}

/// One request and its answer. It follows no redirect.
class Exchange {
 public:
  Exchange(const Url& url, const Request& request)
      : url_(url.text()),
        max_bytes_(request.max_bytes),
        headers_(curl_slist_append(nullptr, ("Accept: " + request.accept).c_str()),
                 curl_slist_free_all) {
    CURL* handle = handle_.get();
    curl_easy_setopt(handle, CURLOPT_URL, url_.c_str());
    curl_easy_setopt(handle, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(handle, CURLOPT_HTTPHEADER, headers_.get());
    curl_easy_setopt(handle, CURLOPT_USERAGENT, "Quadrille");
    curl_easy_setopt(handle, CURLOPT_ACCEPT_ENCODING, "");  // All that libcurl can decode.
    curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(handle, CURLOPT_ERRORBUFFER, failure_.data());
    curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, &Exchange::receive);
    curl_easy_setopt(handle, CURLOPT_WRITEDATA, this);
    // To the environment's proxy these names would mean its own machine.
    if (url.host == "localhost" || url.host == "127.0.0.1" || url.host == "[::1]") {
      curl_easy_setopt(handle, CURLOPT_PROXY, "");
    }
  }

  /// Returns the status.
  long perform(Clock::time_point deadline) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
    curl_easy_setopt(handle_.get(), CURLOPT_TIMEOUT_MS, std::max<long>(left.count(), 1));
    const CURLcode outcome = curl_easy_perform(handle_.get());
    if (is_too_large_) {
      throw LimitError(
          fmt::format("cannot fetch {}: it is larger than {} bytes", url_, max_bytes_));
    }
    if (outcome != CURLE_OK) {
      throw IoError(fmt::format("cannot fetch {}: {}", url_,
                                failure_[0] != 0 ? failure_.data() : curl_easy_strerror(outcome)));
    }
    long status = 0;
    curl_easy_getinfo(handle_.get(), CURLINFO_RESPONSE_CODE, &status);
    return status;
  }

  /// The values of all the answer's headers of this name.
  [[nodiscard]] std::vector<std::string> header(const char* name) const {
    std::vector<std::string> values;
    curl_header* found = nullptr;
    while (curl_easy_header(handle_.get(), name, values.size(), CURLH_HEADER, -1, &found) ==
           CURLHE_OK) {
      values.emplace_back(found->value);
    }
    return values;
  }

  Response take_response() {
    Response response{.url = url_, .body = std::move(body_)};
    for (const std::string& type : header("Content-Type")) {
      response.media_type = rdf::to_lower(type.substr(0, type.find_first_of("; \t")));
    }
    for (const std::string& value : header("Link")) {
      const std::vector<Link> links = parse_link_header(value);
      response.links.insert(response.links.end(), links.begin(), links.end());
    }
    return response;
  }

 private:
  static std::size_t receive(char* bytes, std::size_t /*one*/, std::size_t size, void* receiver) {
    Exchange& exchange = *static_cast<Exchange*>(receiver);
    if (size > exchange.max_bytes_ - exchange.body_.size()) {
      exchange.is_too_large_ = true;
      return 0;
    }
    exchange.body_.append(bytes, size);
    return size;
  }

  std::string url_;
  std::size_t max_bytes_;
  std::string body_;
  bool is_too_large_ = false;
  std::array<char, CURL_ERROR_SIZE> failure_{};
  std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers_;
  std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> handle_{new_curl_handle(), curl_easy_cleanup};
};

/// An address as a server or a document spelled it, made safe for a message.
std::string printable_address(std::string_view address) {
  std::string printable;
  rdf::append_percent_encoded(printable, address, "%/?#[]!$&'()*+,;=:@");
  return printable;
}

Url allowed_url(const std::string& address, const Request& request, const AllowList& allowed) {
  const std::optional<Url> url = Url::parse(address);
  if (url && allowed.allows(*url)) {
    return *url;
  }
  const std::string subject =
      address == request.url ? "it" : "it redirects to " + printable_address(address) + ", which";
  const std::string cause =
      url ? fmt::format("is not an allowed address; allow it with --allow-remote {}://{}{}",
                        url->scheme, url->authority(), url->path)
          : "is not an http or https URL without a user name";
  throw RequestError(
      fmt::format("cannot fetch {}: {} {}", printable_address(request.url), subject, cause));
}

}  // namespace

Response fetch(const Request& request, const AllowList& allowed) {
  const Clock::time_point deadline = Clock::now() + request.time_limit;
  std::string address = request.url;
  for (int redirects = 0; redirects <= max_redirects; ++redirects) {
    const Url url = allowed_url(address, request, allowed);
    Exchange exchange(url, request);
    const long status = exchange.perform(deadline);
    if (status / 100 == 2) {
      return exchange.take_response();
    }
    const std::vector<std::string> locations = exchange.header("Location");
    if (status / 100 != 3 || locations.empty()) {
      throw IoError(
          fmt::format("cannot fetch {}: the server answered with status {}", url.text(), status));
    }
    address = rdf::resolve_iri(url.text(), locations.front());
  }
  throw LimitError(fmt::format("cannot fetch {}: it redirects more than {} times",
                               printable_address(request.url), max_redirects));
}

}  // namespace quadrille::remote
