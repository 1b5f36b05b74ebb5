#include "apps/server/access/site.hpp"

#include "apps/notation/iri.hpp"
#include "apps/server/http/fields.hpp"

namespace quadrille::server {

std::optional<Site> Site::parse(std::string_view text) {
  constexpr std::string_view separator = "://";
  const std::size_t scheme_end = text.find(separator);
  if (scheme_end == text.npos || !notation::is_absolute_iri(text) ||
      text.find_first_of("?#") != text.npos) {
    return std::nullopt;
  }
  const std::string scheme = http::lower_case(text.substr(0, scheme_end));
  text.remove_prefix(scheme_end + separator.size());
  const std::string_view host = text.substr(0, text.find('/'));
  const std::string_view path = text.substr(host.size());
  std::optional<http::Authority> authority = http::Authority::parse(host);
  if (!authority || (scheme != "http" && scheme != "https")) {
    return std::nullopt;
  }
  if (authority->port == (scheme == "http" ? 80 : 443)) {
    authority->port.reset();
  }
  return Site{scheme, *authority, std::string(path.substr(0, path.find_last_not_of('/') + 1))};
}

}  // namespace quadrille::server
