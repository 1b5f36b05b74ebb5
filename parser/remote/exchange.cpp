#include "parser/remote/exchange.hpp"

#include <new>
#include <utility>

#include "quadrille/error.hpp"

namespace quadrille::remote {
namespace {

constexpr long connect_seconds = 30;
constexpr long receive_buffer_bytes = 128L << 10;
constexpr int poll_milliseconds = 20;

}  // namespace

Exchange::Exchange(const Url& url, const Request& request, std::shared_ptr<Connections> connections)
    : request_(request),
      url_(url.text()),
      connections_(std::move(connections)),
      multi_(connections_->take()),
      headers_(nullptr, curl_.slist_free_all),
      handle_(curl_.easy_init(), curl_.easy_cleanup) {
  if (handle_ == nullptr) {
    throw std::bad_alloc();
  }
  add_header("Accept: " + request.accept);
  add_header("Expect:");  // Or libcurl waits a second for leave to send a large form.
  if (request.takes_gzip) {
    add_header("Accept-Encoding: gzip");
  }
  if (!request.credentials.header_value().empty()) {
    add_header("Authorization: " + request.credentials.header_value());
  }
  set_options();
  if (curl_.multi_add_handle(multi_.get(), handle_.get()) != CURLM_OK) {
    throw std::bad_alloc();
  }
}

Exchange::~Exchange() {
  curl_.multi_remove_handle(multi_.get(), handle_.get());
  handle_.reset();
  connections_->give_back(std::move(multi_));
}

void Exchange::set_options() {
  const auto set = [&](CURLoption option, auto value) {
    if (const CURLcode code = curl_.easy_setopt(handle_.get(), option, value); code != CURLE_OK) {
      throw RemoteError("cannot fetch " + url_ + ": " + curl_.easy_strerror(code));
    }
  };
  set(CURLOPT_URL, url_.c_str());
  set(CURLOPT_PROTOCOLS_STR, "http,https");
  // A proxy from the environment would be a connection that no list has allowed.
  set(CURLOPT_PROXY, "");
  set(CURLOPT_HTTPHEADER, headers_.get());
  set(CURLOPT_USERAGENT, "Quadrille");
  set(CURLOPT_NOSIGNAL, 1L);
  set(CURLOPT_QUICK_EXIT, 1L);  // Giving up does not wait for a name to be resolved.
  set(CURLOPT_CONNECTTIMEOUT, connect_seconds);
  set(CURLOPT_TCP_KEEPALIVE, 1L);
  set(CURLOPT_FRESH_CONNECT, request_.is_repeatable ? 0L : 1L);
  set(CURLOPT_BUFFERSIZE, receive_buffer_bytes);
  set(CURLOPT_ERRORBUFFER, failure_.data());
  set(CURLOPT_WRITEFUNCTION, &Exchange::receive);
  set(CURLOPT_WRITEDATA, this);
  if (request_.form) {
    set(CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request_.form->size()));
    set(CURLOPT_POSTFIELDS, request_.form->data());
  }
}

void Exchange::add_header(const std::string& line) {
  curl_slist* first = curl_.slist_append(headers_.get(), line.c_str());
  if (first == nullptr) {
    throw std::bad_alloc();
  }
  if (headers_ == nullptr) {
    headers_.reset(first);
  }
}

std::size_t Exchange::receive(char* bytes, std::size_t /*one*/, std::size_t size, void* receiver) {
  try {
    static_cast<Exchange*>(receiver)->received_.append(bytes, size);
    return size;
  } catch (const std::bad_alloc&) {
    return 0;  // No exception may pass through libcurl, which is C.
  }
}

void Exchange::wait_for_bytes() {
  for (bool is_first = true; received_.empty() && !outcome_; is_first = false) {
    request_.poll();
    int count = 0;
    if ((!is_first &&
         curl_.multi_poll(multi_.get(), nullptr, 0, poll_milliseconds, nullptr) != CURLM_OK) ||
        curl_.multi_perform(multi_.get(), &count) != CURLM_OK) {
      outcome_ = CURLE_FAILED_INIT;
    } else if (const CURLMsg* message = curl_.multi_info_read(multi_.get(), &count)) {
      outcome_ = message->data.result;
    }
  }
  if (received_.empty() && outcome_ != CURLE_OK) {
    throw RemoteError("cannot fetch " + url_ + ": " +
                      (failure_[0] != 0 ? failure_.data() : curl_.easy_strerror(*outcome_)));
  }
}

long Exchange::status() {
  wait_for_bytes();
  long status = 0;
  curl_.easy_getinfo(handle_.get(), CURLINFO_RESPONSE_CODE, &status);
  return status;
}

std::vector<std::string> Exchange::header(const char* name) const {
  std::vector<std::string> values;
  curl_header* found = nullptr;
  while (curl_.easy_header(handle_.get(), name, values.size(), CURLH_HEADER, -1, &found) ==
         CURLHE_OK) {
    values.emplace_back(found->value);
  }
  return values;
}

std::string Exchange::read() {
  wait_for_bytes();
  return std::exchange(received_, {});
}

}  // namespace quadrille::remote
