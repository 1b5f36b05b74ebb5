#include "perf/harness/endpoint_target.hpp"

#include <optional>

#include <curl/curl.h>
#include <fmt/core.h>

namespace quadrille::perf {
namespace {

template <auto Release>
struct CurlDeleter {
  void operator()(auto* resource) const { Release(resource); }
};

/// One response as it arrives.
struct Response {
  CURL* connection;
  AnswerCounter* counter;
  /// The start of a body that is not an answer.
  std::string complaint = {};

  [[nodiscard]] long status() const {
    long status = 0;
    curl_easy_getinfo(connection, CURLINFO_RESPONSE_CODE, &status);
    return status;
  }

  [[nodiscard]] std::string_view content_type() const {
    const char* type = nullptr;
    curl_easy_getinfo(connection, CURLINFO_CONTENT_TYPE, &type);
    return type == nullptr ? "no content type" : type;
  }

  /// Nothing if the response is not an answer.
  [[nodiscard]] std::optional<AnswerSyntax> syntax() const {
    const std::string_view type = content_type();
    if (status() != 200) {
      return std::nullopt;
    }
    if (type.starts_with("application/sparql-results+json") ||
        type.starts_with("application/json")) {
      return AnswerSyntax::json;
    }
    if (type.starts_with("application/n-triples") || type.starts_with("text/plain")) {
      return AnswerSyntax::ntriples;
    }
    return std::nullopt;
  }
};

std::size_t receive_piece(char* data, std::size_t /*one*/, std::size_t size, void* destination) {
  constexpr std::size_t longest_complaint = 200;
  Response& response = *static_cast<Response*>(destination);
  const std::string_view piece(data, size);
  if (const std::optional<AnswerSyntax> syntax = response.syntax()) {
    response.counter->add(*syntax, piece);
  } else {
    response.complaint += piece.substr(0, longest_complaint - response.complaint.size());
  }
  return size;
}

class EndpointTarget : public Target {
 public:
  EndpointTarget(const std::string& url, const std::string& default_graph) {
    if (!connection_ || !headers_) {
      throw std::runtime_error("cannot start libcurl");
    }
    // Waiting for 100 Continue would add a round trip to long queries.
    curl_slist_append(headers_.get(), "Expect:");
    curl_easy_setopt(connection_.get(), CURLOPT_URL, url.c_str());
    curl_easy_setopt(connection_.get(), CURLOPT_HTTPHEADER, headers_.get());
    curl_easy_setopt(connection_.get(), CURLOPT_WRITEFUNCTION, receive_piece);
    curl_easy_setopt(connection_.get(), CURLOPT_BUFFERSIZE, long{CURL_MAX_READ_SIZE});
    if (!default_graph.empty()) {
      dataset_field_ = "&default-graph-uri=" + escaped(default_graph);
    }
  }

  void answer(const std::string& query, std::chrono::milliseconds time_limit,
              AnswerCounter& counter) override {
    const std::string form = "query=" + escaped(query) + dataset_field_;
    Response response{connection_.get(), &counter};
    curl_easy_setopt(connection_.get(), CURLOPT_POSTFIELDS, form.c_str());
    curl_easy_setopt(connection_.get(), CURLOPT_TIMEOUT_MS, static_cast<long>(time_limit.count()));
    curl_easy_setopt(connection_.get(), CURLOPT_WRITEDATA, &response);
    const CURLcode outcome = curl_easy_perform(connection_.get());
    if (outcome == CURLE_OPERATION_TIMEDOUT) {
      throw TimeLimitError();
    }
    if (outcome != CURLE_OK) {
      throw std::runtime_error(curl_easy_strerror(outcome));
    }
    if (!response.syntax()) {
      const std::string& complaint = response.complaint;
      throw std::runtime_error(fmt::format("HTTP {} ({}): {}", response.status(),
                                           response.content_type(),
                                           complaint.substr(0, complaint.find_first_of("\r\n"))));
    }
  }

 private:
  [[nodiscard]] std::string escaped(const std::string& text) const {
    const std::unique_ptr<char, CurlDeleter<curl_free>> result(
        curl_easy_escape(connection_.get(), text.c_str(), static_cast<int>(text.size())));
    if (!result) {
      throw std::runtime_error("the query is too long to send");
    }
    return result.get();
  }

  std::unique_ptr<curl_slist, CurlDeleter<curl_slist_free_all>> headers_{
      curl_slist_append(nullptr, "Accept: application/sparql-results+json, application/n-triples")};
  std::unique_ptr<CURL, CurlDeleter<curl_easy_cleanup>> connection_{curl_easy_init()};
  std::string dataset_field_;
};

}  // namespace

std::unique_ptr<Target> endpoint_target(const std::string& url, const std::string& default_graph) {
  return std::make_unique<EndpointTarget>(url, default_graph);
}

}  // namespace quadrille::perf
