#include "parser/remote/url.hpp"

#include <charconv>
#include <cstdint>
#include <memory>

#include "parser/remote/libcurl.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"

namespace quadrille::remote {
namespace {

/// Empty if the URL has no such part.
std::string part_of(CURLU* url, CURLUPart part, unsigned flags = 0) {
  char* text = nullptr;
  libcurl().url_get(url, part, &text, flags);
  const std::unique_ptr<char, decltype(&curl_free)> owner(text, libcurl().free);
  return text != nullptr ? text : "";
}

/// Decodes the unreserved characters, and encodes in upper case all that need it.
std::string with_normal_escapes(std::string_view text) {
  std::string normal;
  while (!text.empty()) {
    const std::string_view digits = text.substr(1, 2);
    std::uint8_t byte = 0;
    if (text.front() == '%' && digits.size() == 2 &&
        std::from_chars(digits.begin(), digits.end(), byte, 16).ptr == digits.end()) {
      rdf::append_percent_encoded(normal, std::string(1, static_cast<char>(byte)));
      text.remove_prefix(3);
    } else {
      rdf::append_percent_encoded(normal, text.substr(0, 1), "/?!$&'()*+,;=:@");
      text.remove_prefix(1);
    }
  }
  return normal;
}

std::string without_dot_segments(const std::string& path) {
  // The leading "/." keeps a path that starts with two slashes from being taken for a host.
  constexpr std::string_view origin = "http://host";
  return rdf::resolve_iri(origin, "/." + path).substr(origin.size());
}

}  // namespace

std::optional<Url> Url::parse(std::string_view text) {
  const std::string lead = rdf::to_lower(text.substr(0, 8));
  if ((!lead.starts_with("http://") && lead != "https://") ||
      rdf::find_forbidden_in_iri(text) < text.size()) {
    return std::nullopt;
  }
  const std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> parts(libcurl().url(),
                                                                  libcurl().url_cleanup);
  const std::string terminated(text);
  if (libcurl().url_set(parts.get(), CURLUPART_URL, terminated.c_str(), CURLU_PATH_AS_IS) !=
          CURLUE_OK ||
      !part_of(parts.get(), CURLUPART_USER).empty() ||
      !part_of(parts.get(), CURLUPART_PASSWORD).empty()) {
    return std::nullopt;
  }
  const std::string query = part_of(parts.get(), CURLUPART_QUERY);
  return Url{
      .scheme = rdf::to_lower(part_of(parts.get(), CURLUPART_SCHEME)),
      .host = rdf::to_lower(part_of(parts.get(), CURLUPART_HOST)),
      .port = part_of(parts.get(), CURLUPART_PORT, CURLU_NO_DEFAULT_PORT),
      .path = without_dot_segments(with_normal_escapes(part_of(parts.get(), CURLUPART_PATH))),
      .query = query.empty() ? "" : '?' + with_normal_escapes(query)};
}

}  // namespace quadrille::remote
