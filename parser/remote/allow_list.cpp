#include "parser/remote/allow_list.hpp"

#include <algorithm>
#include <array>

#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::remote {
namespace {

/// Some servers take an encoded slash or backslash for a separator, and `..;` for `..`.
bool may_climb(std::string_view path) {
  constexpr std::array<std::string_view, 5> spellings{"..%2F", "..%5C", "%2F..", "%5C..", "..;"};
  return std::any_of(spellings.begin(), spellings.end(),
                     [&](std::string_view each) { return path.find(each) < path.size(); });
}

bool path_covers(std::string_view prefix, std::string_view path) {
  if (prefix == "/") {
    return true;
  }
  return rdf::take_prefix(path, prefix) &&
         (path.empty() || prefix.ends_with('/') || path.starts_with('/')) && !may_climb(path);
}

}  // namespace

AllowList::AllowList(const std::vector<std::string>& prefixes) {
  for (const std::string& prefix : prefixes) {
    std::optional<Url> url = Url::parse(prefix);
    if (!url || !url->query.empty()) {
      throw RequestError("cannot allow \"" + prefix +
                         "\": expected an http or https URL without a user name or a query, such "
                         "as https://example.org/data/");
    }
    prefixes_.push_back(std::move(*url));
  }
}

bool AllowList::allows(const Url& url) const {
  return std::any_of(prefixes_.begin(), prefixes_.end(), [&](const Url& prefix) {
    return prefix.scheme == url.scheme && prefix.host == url.host && prefix.port == url.port &&
           path_covers(prefix.path, url.path);
  });
}

}  // namespace quadrille::remote
