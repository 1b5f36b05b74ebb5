#include "apps/server/http/multipart.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace quadrille::http {
namespace {

constexpr std::size_t max_boundary_bytes = 70;
constexpr std::size_t max_part_head_bytes = 4096;
constexpr std::string_view line_end = "\r\n";

[[noreturn]] void refuse_multipart(std::string_view cause) {
  throw Refusal(Status::bad_request, fmt::format("the multipart body {}", cause));
}

/// The offset just after the next delimiter.
std::uint64_t skip_delimiter(const Spool& body, std::uint64_t offset, std::string_view delimiter) {
  constexpr std::size_t step = std::size_t{64} << 10U;
  for (; offset < body.size(); offset += step) {
    const std::size_t found = body.read(offset, step + delimiter.size()).find(delimiter);
    if (found != std::string::npos) {
      return offset + found + delimiter.size();
    }
  }
  refuse_multipart("lacks its closing boundary");
}

/// Reads what follows a delimiter, up to the empty line before the content.
Part read_part_head(const Spool& body, std::uint64_t offset) {
  const std::string text = body.read(offset, max_part_head_bytes);
  std::string_view rest = text;
  const auto take_line = [&] {
    const std::size_t end = rest.find(line_end);
    if (end == std::string_view::npos) {
      refuse_multipart("has a part whose headers are cut short or too long");
    }
    const std::string_view line = rest.substr(0, end);
    rest.remove_prefix(end + line_end.size());
    return line;
  };
  if (!trimmed(take_line()).empty()) {
    refuse_multipart("has its boundary inside a part");
  }
  Part part;
  for (std::string_view line = take_line(); !line.empty(); line = take_line()) {
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos) {
      refuse_multipart("has a part with a malformed header");
    }
    part.headers.add(line.substr(0, colon), trimmed(line.substr(colon + 1)));
  }
  part.content.offset = offset + text.size() - rest.size();
  return part;
}

}  // namespace

std::vector<Part> find_parts(const Spool& body, std::string_view boundary) {
  if (boundary.empty() || boundary.size() > max_boundary_bytes) {
    refuse_multipart("needs a boundary of 1 to 70 characters in its Content-Type");
  }
  const std::string delimiter = fmt::format("\r\n--{}", boundary);
  const std::string_view opening = std::string_view(delimiter).substr(line_end.size());
  std::uint64_t offset =
      body.read(0, opening.size()) == opening ? opening.size() : skip_delimiter(body, 0, delimiter);

  std::vector<Part> parts;
  while (body.read(offset, 2) != "--") {
    if (parts.size() == max_parts) {
      throw Refusal(Status::content_too_large,
                    fmt::format("the body has more than {} parts", max_parts));
    }
    Extent& content = parts.emplace_back(read_part_head(body, offset)).content;
    // After a part that has no content, the empty line can be the start of the delimiter.
    offset = skip_delimiter(body, content.offset - line_end.size(), delimiter);
    content.size = std::max(offset - delimiter.size(), content.offset) - content.offset;
  }
  return parts;
}

}  // namespace quadrille::http
