#pragma once

#include <string_view>
#include <vector>

#include "apps/server/http/fields.hpp"
#include "apps/server/http/spool.hpp"

namespace quadrille::http {

inline constexpr std::size_t max_parts = 1000;

struct Part {
  Fields headers;
  Extent content;
};

/// Finds the parts of a multipart body (RFC 2046, section 5.1.1) without holding their content.
/// Throws a Refusal if it is malformed, or lacks its closing boundary.
std::vector<Part> find_parts(const Spool& body, std::string_view boundary);

}  // namespace quadrille::http
