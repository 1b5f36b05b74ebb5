#include "perf/harness/http_client.hpp"

#include <algorithm>
#include <charconv>
#include <stdexcept>
#include <utility>

#include <fmt/core.h>

#include "rdf/ascii.hpp"

namespace quadrille::perf {
namespace {

constexpr std::size_t receive_buffer_bytes = std::size_t{256} * 1024;

std::size_t leading_number(std::string_view text, int base) {
  std::size_t number = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), number, base).ec != std::errc()) {
    throw std::runtime_error("the response is not HTTP");
  }
  return number;
}

void note_field(std::string_view line, ResponseHead& head) {
  const std::string_view name = line.substr(0, line.find(':'));
  const std::string_view value =
      line.substr(std::min(line.size(), line.find_first_not_of(": \t", name.size())));
  if (rdf::equal_ignoring_case(name, "content-length")) {
    head.content_length = leading_number(value, 10);
  } else if (rdf::equal_ignoring_case(name, "content-type")) {
    head.content_type = rdf::to_lower(value);
  } else if (rdf::equal_ignoring_case(name, "transfer-encoding")) {
    head.is_chunked = true;
  } else if (rdf::equal_ignoring_case(name, "connection")) {
    head.closes = rdf::equal_ignoring_case(value, "close");
  }
}

}  // namespace

HttpClient::HttpClient(std::string url) : url_(std::move(url)), buffer_(receive_buffer_bytes) {
  const bool is_http = url_.starts_with("http://") || url_.starts_with("https://");
  if (!is_http || url_.find_first_of(" \r\n") != std::string::npos) {
    throw std::invalid_argument(url_ + " is not an http or https address");
  }
  const std::string rest = url_.substr(0, url_.find('#')).substr(url_.find("//") + 2);
  const std::string host = rest.substr(0, rest.find_first_of("/?"));
  const std::string path = rest.substr(host.size());
  request_start_ = fmt::format("POST {}{} HTTP/1.1\r\nHost: {}\r\n",
                               path.starts_with('/') ? "" : "/", path, host);
}

std::string HttpClient::post_request(std::string_view form, std::string_view accept) const {
  return fmt::format(
      "{}Accept: {}\r\nContent-Type: application/x-www-form-urlencoded\r\n"
      "Content-Length: {}\r\n\r\n{}",
      request_start_, accept, form.size(), form);
}

ResponseHead HttpClient::exchange(std::string_view request, Deadline deadline, std::string& body) {
  deadline_ = deadline;
  body.clear();
  try {
    // A server may have closed an idle connection, which only shows when it is used.
    if (!connection_ || !start(request)) {
      connection_.emplace(url_, deadline);
      if (!start(request)) {
        throw std::runtime_error("the server hung up without an answer");
      }
    }
    ResponseHead head = read_head();
    read_body(head, body);
    if (head.closes) {
      connection_.reset();
    }
    return head;
  } catch (...) {
    // The rest of this response must not be taken for the next one.
    connection_.reset();
    throw;
  }
}

bool HttpClient::start(std::string_view request) {
  unread_ = {};
  return connection_->send(request, deadline_) && fill();
}

ResponseHead HttpClient::read_head() {
  constexpr int first_final_status = 200;
  ResponseHead head;
  while (head.status < first_final_status) {
    const std::string_view status_line = read_line();
    head = {.status =
                static_cast<int>(leading_number(status_line.substr(status_line.find(' ') + 1), 10)),
            .closes = status_line.starts_with("HTTP/1.0")};
    for (std::string_view line = read_line(); !line.empty(); line = read_line()) {
      note_field(line, head);
    }
  }
  return head;
}

// RFC 9112, section 6.3.
void HttpClient::read_body(const ResponseHead& head, std::string& body) {
  constexpr int no_content = 204;
  if (head.status == no_content) {
    return;
  }
  if (head.is_chunked) {
    while (const std::size_t size = leading_number(read_line(), 16)) {
      read_bytes(size, body);
      read_line();
    }
    while (!read_line().empty()) {
      // Trailer fields say nothing that is needed.
    }
  } else if (head.content_length) {
    read_bytes(*head.content_length, body);
  } else {
    while (fill()) {
      read_bytes(unread_.size(), body);
    }
    connection_.reset();
  }
}

void HttpClient::read_bytes(std::size_t count, std::string& out) {
  while (count > 0) {
    require_more();
    const std::string_view piece = unread_.substr(0, count);
    out += piece;
    unread_.remove_prefix(piece.size());
    count -= piece.size();
  }
}

std::string_view HttpClient::read_line() {
  line_.clear();
  while (!line_.ends_with('\n')) {
    require_more();
    read_bytes(std::min(unread_.find('\n'), unread_.size() - 1) + 1, line_);
  }
  return std::string_view(line_).substr(0, line_.find_last_not_of("\r\n") + 1);
}

bool HttpClient::fill() {
  if (unread_.empty()) {
    unread_ = {buffer_.data(), connection_->receive(buffer_, deadline_)};
  }
  return !unread_.empty();
}

void HttpClient::require_more() {
  if (!fill()) {
    throw std::runtime_error("the answer stops short");
  }
}

}  // namespace quadrille::perf
