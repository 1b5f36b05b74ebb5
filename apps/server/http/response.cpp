#include "apps/server/http/response.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <utility>

#include <fmt/core.h>

namespace quadrille::http {
namespace {

/// Anything shorter fits one packet as it is.
constexpr std::size_t min_compressed_bytes = 1024;

/// RFC 9110, section 5.6.7. The program never leaves the "C" locale, whose names these are.
std::string_view current_http_date() {
  thread_local std::time_t written = 0;
  thread_local std::array<char, 32> text{};
  if (const std::time_t now = std::time(nullptr); now != written) {
    std::tm parts{};
    std::strftime(text.data(), text.size(), "%a, %d %b %Y %H:%M:%S GMT", ::gmtime_r(&now, &parts));
    written = now;
  }
  return text.data();
}

void append_header(std::string& head, std::string_view name, std::string_view value) {
  head.append(name).append(": ").append(value);
  // No value can start a header of its own.
  const auto is_control = [](unsigned char byte) { return byte < ' '; };
  std::replace_if(head.end() - std::ssize(value), head.end(), is_control, ' ');
  head.append("\r\n");
}

}  // namespace

Response::Response(Socket& socket, const Request& request, const Body& request_body,
                   std::stop_token closing)
    : socket_(socket),
      request_(request),
      request_body_(request_body),
      closing_(std::move(closing)),
      buffer_(std::make_unique_for_overwrite<char[]>(buffer_bytes)) {
  stream_.exceptions(std::ios::badbit);
}

std::ostream& Response::body(std::string_view media_type) {
  const bool needs_charset =
      media_type.starts_with("text/") && media_type.find(';') == media_type.npos;
  headers.set("Content-Type", std::string(media_type) + (needs_charset ? "; charset=utf-8" : ""));
  setp(buffer_.get(), buffer_.get() + buffer_bytes);
  stream_.clear();
  return stream_;
}

void Response::finish() {
  if (!is_complete_) {
    send_buffer(true);
  }
}

Response::int_type Response::overflow(int_type byte) {
  if (!is_complete_) {
    send_buffer(false);
  }
  if (is_complete_) {
    throw SendingEnded("HEAD needs no more of the body");
  }
  return sputc(traits_type::to_char_type(byte));
}

void Response::send_buffer(bool is_last) {
  std::string_view content(pbase(), pptr());
  setp(pbase(), epptr());
  if (!has_begun_) {
    choose_coding(content.size());
  }
  if (gzip_) {
    content = gzip_->encode(content, is_last);
  }
  std::string head;
  if (!std::exchange(has_begun_, true)) {
    head = make_head(is_last ? std::optional(content.size()) : std::nullopt);
  }
  if (request_.method == "HEAD") {
    socket_.write(std::array<std::string_view, 1>{head});
    is_complete_ = true;
    return;
  }
  // HTTP/1.0 has no last chunk to withhold. Set in advance, this holds even if the process dies.
  if (request_.is_http_1_0 && !is_last) {
    socket_.reset_on_close(true);
  }
  const bool is_chunk = is_chunked_ && !content.empty();
  if (is_chunk) {
    head += fmt::format("{:x}\r\n", content.size());
  }
  socket_.write(std::array<std::string_view, 4>{head, content, is_chunk ? "\r\n" : "",
                                                is_chunked_ && is_last ? "0\r\n\r\n" : ""});
  if (request_.is_http_1_0 && is_last) {
    socket_.reset_on_close(false);
  }
  sent_bytes_ += content.size();
  is_complete_ = is_last;
}

void Response::choose_coding(std::size_t buffered) {
  if (buffered < min_compressed_bytes) {
    return;
  }
  headers.add("Vary", "Accept-Encoding");
  const Preferences codings(request_.headers["Accept-Encoding"]);
  const double quality = codings.rate("gzip").quality;
  if (quality > 0 && quality >= codings.rate("identity").quality) {
    headers.set("Content-Encoding", "gzip");
    gzip_.emplace();
  }
}

std::string Response::make_head(std::optional<std::size_t> size) {
  is_chunked_ = !size && !request_.is_http_1_0;
  keeps_alive_ = request_.wants_keep_alive && request_body_.is_all_read() &&
                 (size || is_chunked_) && !closing_.stop_requested();

  std::string head = fmt::format("HTTP/1.1 {} {}\r\n", code_of(status), reason_phrase(status));
  head.reserve(512);
  append_header(head, "Date", current_http_date());
  for (const auto& [name, value] : headers.all()) {
    append_header(head, name, value);
  }
  if (is_chunked_) {
    append_header(head, "Transfer-Encoding", "chunked");
  } else if (size && status != Status::no_content && status != Status::not_modified) {
    append_header(head, "Content-Length", std::to_string(*size));
  }
  if (!keeps_alive_ || request_.is_http_1_0) {
    append_header(head, "Connection", keeps_alive_ ? "keep-alive" : "close");
  }
  return head.append("\r\n");
}

}  // namespace quadrille::http
