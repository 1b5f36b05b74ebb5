#pragma once

#include <istream>
#include <memory>
#include <streambuf>
#include <string>
#include <vector>

#include "parser/remote/link_header.hpp"
#include "parser/remote/request.hpp"
#include "quadrille/error.hpp"

namespace quadrille::remote {

class Exchange;

inline constexpr int max_redirects = 10;

/// The successful answer to a request, as it arrives. For one thread at a time.
class Download : private std::streambuf {
 public:
  /// Follows redirects until the body starts. No address is contacted unless the client's list
  /// allows it. Throws ForbiddenError, what the request's `poll` does, and RemoteError for a failed
  /// exchange or a status other than success.
  Download(Request request, const Client& client);
  Download(const Download&) = delete;
  Download& operator=(const Download&) = delete;
  ~Download() override;

  /// Where the redirects ended.
  [[nodiscard]] const std::string& url() const { return request_.url; }
  /// In lower case and without parameters. Empty if the server named none.
  [[nodiscard]] std::string media_type() const;
  [[nodiscard]] std::vector<Link> links() const;

  /// Reading throws as above, also if the body is cut short.
  std::istream& body() { return body_; }

  /// What to throw if the body is not what was asked for. The cause may quote it.
  [[nodiscard]] RemoteError invalid_answer(std::string cause) const;

 private:
  int_type underflow() override;
  void follow_redirects(const Client& client);
  [[noreturn]] void fail(long status);

  Credentials credentials_;  // The request loses them at another origin.
  Request request_;
  std::unique_ptr<Exchange> exchange_;
  std::string piece_;
  std::istream body_{this};
};

}  // namespace quadrille::remote
