#include "apps/notation/iri.hpp"

#include <algorithm>
#include <cctype>

namespace quadrille::notation {
namespace {

/// RFC 3986, section 3.1.
bool starts_with_scheme(std::string_view iri) {
  const auto in_scheme = [](unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '+' || byte == '-' || byte == '.';
  };
  const std::string_view::iterator end = std::ranges::find_if_not(iri, in_scheme);
  return end != iri.end() && *end == ':' && std::isalpha(iri.front()) != 0;
}

/// The IRIREF production of N-Triples.
bool is_barred_from_iris(char byte) {
  return static_cast<unsigned char>(byte) <= ' ' ||
         std::string_view("<>\"{}|^`\\").find(byte) != std::string_view::npos;
}

}  // namespace

bool is_absolute_iri(std::string_view text) {
  return starts_with_scheme(text) && std::ranges::none_of(text, is_barred_from_iris);
}

bool has_authority(std::string_view text) {
  const std::size_t colon = text.find(':');
  return colon != std::string_view::npos && text.substr(colon).starts_with("://");
}

}  // namespace quadrille::notation
