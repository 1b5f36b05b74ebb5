#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "parser/remote/libcurl.hpp"
#include "parser/remote/request.hpp"

namespace quadrille::remote {

/// One request and its answer, which arrives only as fast as it is read. It follows no redirect.
/// Its calls throw RemoteError, and what the request's `poll` does.
class Exchange {
 public:
  /// Sends the request to `url` rather than its own. The request must outlive the exchange.
  Exchange(const Url& url, const Request& request, std::shared_ptr<Connections> connections);
  Exchange(const Exchange&) = delete;
  Exchange& operator=(const Exchange&) = delete;
  ~Exchange();

  /// Waits for the start of the answer.
  long status();
  /// The values of all the answer's headers of this name, once there is a status.
  [[nodiscard]] std::vector<std::string> header(const char* name) const;
  /// The next piece of the body. Only its proper end gives an empty one.
  std::string read();

 private:
  void set_options();
  void add_header(const std::string& line);
  void wait_for_bytes();
  static std::size_t receive(char* bytes, std::size_t one, std::size_t size, void* receiver);

  const Libcurl& curl_ = libcurl();
  const Request& request_;
  std::string url_;
  std::shared_ptr<Connections> connections_;
  Connections::Handle multi_;
  std::string received_;
  std::optional<CURLcode> outcome_;
  std::array<char, CURL_ERROR_SIZE> failure_{};
  std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers_;
  std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> handle_;
};

}  // namespace quadrille::remote
