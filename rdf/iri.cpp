#include "rdf/iri.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "rdf/ascii.hpp"
#include "rdf/byte_scan.hpp"

namespace quadrille::rdf {
namespace {

/// The components of a reference, each with its delimiter, so that an absent one is empty.
struct IriParts {
  std::string_view scheme;
  std::string_view authority;
  std::string_view path;
  std::string_view query;
  std::string_view fragment;
};

/// The size of the scheme with its colon, or zero.
std::size_t scheme_size(std::string_view reference) {
  if (reference.empty() || !is_letter(reference.front())) {
    return 0;
  }
  for (std::size_t position = 1; position < reference.size(); ++position) {
    const char character = reference[position];
    if (character == ':') {
      return position + 1;
    }
    if (!is_letter(character) && !is_digit(character) && character != '+' && character != '-' &&
        character != '.') {
      break;
    }
  }
  return 0;
}

std::string_view take_component(std::string_view& text, std::size_t size) {
  const std::string_view component = text.substr(0, size);
  text.remove_prefix(component.size());
  return component;
}

IriParts split_iri(std::string_view reference) {
  IriParts parts;
  parts.scheme = take_component(reference, scheme_size(reference));
  if (reference.starts_with("//")) {
    parts.authority = take_component(reference, reference.find_first_of("/?#", 2));
  }
  parts.path = take_component(reference, reference.find_first_of("?#"));
  parts.query = take_component(reference, reference.find('#'));
  parts.fragment = reference;
  return parts;
}

/// RFC 3986, section 5.2.4.
std::string remove_dot_segments(std::string_view path) {
  std::string output;
  while (!path.empty()) {
    const std::string_view segment = take_component(path, path.find('/', 1));
    if (segment == "." || segment == "..") {
      take_component(path, 1);
    } else if (segment == "/." || segment == "/..") {
      if (segment == "/..") {
        const std::size_t slash = output.rfind('/');
        output.resize(slash == std::string::npos ? 0 : slash);
      }
      if (path.empty()) {
        output += '/';
      }
    } else {
      output += segment;
    }
  }
  return output;
}

/// RFC 3986, section 5.2.3.
std::string merge_paths(const IriParts& base, std::string_view path) {
  if (!base.authority.empty() && base.path.empty()) {
    return std::string("/").append(path);
  }
  return std::string(base.path.substr(0, base.path.rfind('/') + 1)).append(path);
}

}  // namespace

bool is_absolute_iri(std::string_view reference) {
  return scheme_size(reference) != 0;
}

std::size_t find_forbidden_in_iri(std::string_view iri) {
  return find_byte(iri, [](auto byte) {
    return (byte <= ' ') | (byte == '"') | (byte == '<') | (byte == '>') | (byte == '\\') |
           (byte == '^') | (byte == '`') | ((byte >= '{') & (byte <= '}'));
  });
}

void append_percent_encoded(std::string& out, std::string_view text, std::string_view kept) {
  constexpr std::string_view hex_digits = "0123456789ABCDEF";
  constexpr std::string_view unreserved_marks = "-._~";
  for (const char character : text) {
    if (is_letter(character) || is_digit(character) ||
        unreserved_marks.find(character) != std::string_view::npos ||
        kept.find(character) != std::string_view::npos) {
      out += character;
    } else {
      const auto byte = static_cast<unsigned char>(character);
      out += {'%', hex_digits[byte / 16], hex_digits[byte % 16]};
    }
  }
}

std::string resolve_iri(std::string_view base, std::string_view reference) {
  if (is_absolute_iri(reference)) {
    return std::string(reference);
  }
  const IriParts from = split_iri(base);
  const IriParts relative = split_iri(reference);
  std::string_view query = relative.query;

  std::string resolved(from.scheme);
  resolved += relative.authority.empty() ? from.authority : relative.authority;
  if (!relative.authority.empty() || relative.path.starts_with('/')) {
    resolved += remove_dot_segments(relative.path);
  } else if (!relative.path.empty()) {
    resolved += remove_dot_segments(merge_paths(from, relative.path));
  } else {
    resolved += from.path;
    query = query.empty() ? from.query : query;
  }
  resolved += query;
  resolved += relative.fragment;
  return resolved;
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const std::string_view digits = text.substr(index + 1, 2);
    std::uint8_t byte = 0;
    const bool is_escape =
        text[index] == '%' && digits.size() == 2 &&
        std::from_chars(digits.begin(), digits.end(), byte, 16).ptr == digits.end() && byte != 0;
    decoded.push_back(is_escape ? static_cast<char>(byte) : text[index]);
    index += is_escape ? 2 : 0;
  }
  return decoded;
}

std::string file_iri(const std::filesystem::path& path) {
  std::string iri = "file://";
  append_percent_encoded(iri, std::filesystem::absolute(path).lexically_normal().generic_string(),
                         "/!$&'()*+,;=:@");
  return iri;
}

std::optional<std::filesystem::path> path_of_file_iri(std::string_view iri) {
  constexpr std::array<std::string_view, 3> local_prefixes{"file://localhost", "file://", "file:"};
  const auto* prefix = std::find_if(local_prefixes.begin(), local_prefixes.end(),
                                    [&](std::string_view each) { return iri.starts_with(each); });
  if (prefix == local_prefixes.end() || !iri.substr(prefix->size()).starts_with('/')) {
    return std::nullopt;
  }
  return percent_decoded(iri.substr(0, iri.find_first_of("?#")).substr(prefix->size()));
}

}  // namespace quadrille::rdf
