// The only file that includes Beast, which is slow to compile.

#include "apps/server/http/request_reader.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <utility>

#include <boost/beast/http/buffer_body.hpp>
#include <boost/beast/http/parser.hpp>
#include <fmt/core.h>

namespace quadrille::http {
namespace {

namespace beast = boost::beast;

constexpr std::size_t first_buffer_bytes = std::size_t{8} << 10U;

std::string_view standard_view(beast::string_view text) {
  return {text.data(), text.size()};
}

/// RFC 9112, section 3.2. The host in an absolute target takes the place of the Host header.
void describe_target(std::string_view target, Request& request) {
  if (target.starts_with("http://") || target.starts_with("https://")) {
    target.remove_prefix(target.find("//") + 2);
    const std::string_view host = target.substr(0, target.find_first_of("/?"));
    request.headers.set("Host", host);
    target.remove_prefix(host.size());
  }
  const std::string_view path = target.substr(0, target.find('?'));
  request.path = path.empty() ? "/" : path;
  request.query = target.substr(std::min(path.size() + 1, target.size()));
}

/// Where a proxy and this server could disagree on the end of a body, a second request could hide
/// in it (RFC 9112, section 6.3).
void require_plain_framing(const Request& request) {
  const std::optional<std::string_view> coding = request.headers.find("Transfer-Encoding");
  if (coding && (request.is_http_1_0 || request.headers.find("Content-Length"))) {
    throw Refusal(Status::bad_request,
                  "Transfer-Encoding goes with neither Content-Length nor HTTP/1.0");
  }
  if (coding && !equal_ignoring_case(*coding, "chunked")) {
    throw Refusal(Status::not_implemented, "the only Transfer-Encoding understood is chunked");
  }
}

}  // namespace

struct RequestReader::Parser {
  std::optional<beast::http::request_parser<beast::http::buffer_body>> message;
};

RequestReader::RequestReader(Socket& socket, const ConnectionLimits& limits)
    : socket_(socket),
      limits_(limits),
      parser_(std::make_unique<Parser>()),
      buffer_(first_buffer_bytes, '\0') {}

RequestReader::~RequestReader() = default;

std::optional<Request> RequestReader::next() {
  socket_.await_request(limits_.idle_timeout);
  if (!await_first_byte()) {
    return std::nullopt;
  }
  Request request;
  try {
    socket_.await_request(limits_.client_timeout);
    parse_head();
    describe_head(request);
  } catch (const Refusal& refusal) {
    request.fault = refusal;
    request.wants_keep_alive = false;
  }
  socket_.begin_transfer(limits_.client_timeout);
  return request;
}

bool RequestReader::await_first_byte() {
  // Some clients end a body with a line end of their own (RFC 9112, section 2.2).
  for (const char spare : {'\r', '\n'}) {
    if (begin_ == end_ && receive().value_or(0) == 0) {
      return false;
    }
    begin_ += buffer_[begin_] == spare ? 1 : 0;
  }
  return begin_ < end_ || receive().value_or(0) > 0;
}

void RequestReader::parse_head() {
  auto& message = parser_->message.emplace();
  message.header_limit(std::numeric_limits<std::uint32_t>::max());
  message.body_limit(std::numeric_limits<std::uint64_t>::max());
  for (std::size_t allowance = max_head_bytes; !message.is_header_done();) {
    const std::size_t received = end_ - begin_;
    const bool needs_more = parse_received(allowance);
    if (needs_more && received >= allowance) {
      const bool is_in_target = std::memchr(&buffer_[begin_], '\n', end_ - begin_) == nullptr &&
                                message.get().target().empty();
      throw Refusal(is_in_target ? Status::uri_too_long : Status::header_fields_too_large,
                    fmt::format("the address and headers take more than {} bytes; send a long "
                                "query by POST",
                                max_head_bytes));
    }
    allowance -= received - (end_ - begin_);
    if (needs_more) {
      receive_more();
    }
  }
}

void RequestReader::describe_head(Request& request) {
  const auto& head = parser_->message->get();
  request.method = standard_view(head.method_string());
  request.is_http_1_0 = head.version() == 10;
  request.wants_keep_alive = parser_->message->keep_alive();
  for (std::size_t count = 0; const auto& field : head) {
    if (++count > max_header_count) {
      throw Refusal(Status::header_fields_too_large,
                    fmt::format("the request has more than {} headers", max_header_count));
    }
    request.headers.add(standard_view(field.name_string()), standard_view(field.value()));
  }
  describe_target(standard_view(head.target()), request);
  require_plain_framing(request);

  const std::optional<std::string_view> expectation = request.headers.find("Expect");
  if (expectation && !equal_ignoring_case(*expectation, "100-continue")) {
    throw Refusal(Status::expectation_failed, "the only expectation understood is 100-continue");
  }
  owes_continue_ = expectation && !request.is_http_1_0;
}

std::optional<std::uint64_t> RequestReader::declared_size() const {
  const auto size = parser_->message->content_length();
  return size ? std::optional(*size) : std::nullopt;
}

bool RequestReader::is_all_read() const {
  return parser_->message->is_done();
}

std::size_t RequestReader::read(std::span<char> buffer) {
  if (std::exchange(owes_continue_, false) && !is_all_read()) {
    socket_.write(std::array{std::string_view("HTTP/1.1 100 Continue\r\n\r\n")});
  }
  auto& room = parser_->message->get().body();
  room.data = buffer.data();
  room.size = buffer.size();
  while (room.size == buffer.size() && !is_all_read()) {
    // Beast cannot hold a trailer that is any longer.
    constexpr std::size_t max_framing_bytes = max_head_bytes / 2;
    if (parse_received(max_framing_bytes)) {
      if (end_ - begin_ >= max_framing_bytes) {
        throw Refusal(Status::bad_request, "a chunk's size line or the trailer is too long");
      }
      receive_more();
    }
  }
  return buffer.size() - room.size;
}

bool RequestReader::parse_received(std::size_t limit) {
  if (begin_ == end_) {
    return true;
  }
  beast::error_code error;
  const boost::asio::const_buffer received(&buffer_[begin_], std::min(end_ - begin_, limit));
  begin_ += parser_->message->put(received, error);
  if (error && error != beast::http::error::need_more && error != beast::http::error::need_buffer) {
    throw Refusal(Status::bad_request, "the request is not valid HTTP/1.1: " + error.message());
  }
  return error == beast::http::error::need_more;
}

void RequestReader::receive_more() {
  const std::optional<std::size_t> size = receive();
  if (!size) {
    throw Refusal(Status::request_timeout, "the request arrives too slowly");
  }
  if (*size == 0) {
    throw Refusal(Status::bad_request, "the request is cut short");
  }
}

std::optional<std::size_t> RequestReader::receive() {
  const bool was_filled = end_ == buffer_.size();
  std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= std::exchange(begin_, 0);
  if (was_filled) {
    buffer_.resize(max_head_bytes);
  }
  const std::optional<std::size_t> size = socket_.read(std::span(buffer_).subspan(end_));
  end_ += size.value_or(0);
  return size;
}

}  // namespace quadrille::http
