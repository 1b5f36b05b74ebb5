#include "perf/harness/endpoint_target.hpp"

#include <utility>

#include <curl/curl.h>
#include <fmt/core.h>

#include "perf/harness/http_client.hpp"
#include "quadrille/error.hpp"
#include "quadrille/query.hpp"

namespace quadrille::perf {
namespace {

std::string form_field(std::string_view name, const std::string& value) {
  const std::unique_ptr<char, void (*)(void*)> escaped(
      curl_easy_escape(nullptr, value.c_str(), static_cast<int>(value.size())), curl_free);
  if (!escaped) {
    throw std::runtime_error("the request is too long to send");
  }
  return fmt::format("{}={}", name, escaped.get());
}

/// Offered both, some servers would answer a DESCRIBE with a table.
std::string_view accepted_types(const Request& request) {
  constexpr std::string_view either = "application/sparql-results+json, application/n-triples";
  if (request.is_update) {
    return "*/*";
  }
  try {
    const QueryForm form = Query(request.text).form();
    return form == QueryForm::select || form == QueryForm::ask ? "application/sparql-results+json"
                                                               : "application/n-triples";
  } catch (const SyntaxError&) {
    return either;  // It may be in the server's own dialect.
  }
}

/// Nothing if the response is not an answer to the request.
std::optional<AnswerSyntax> answer_syntax(const Request& request, const ResponseHead& head) {
  const std::string& type = head.content_type;
  if (head.status / 100 != 2) {
    return std::nullopt;
  }
  if (request.is_update) {
    return AnswerSyntax::none;
  }
  if (type.starts_with("application/sparql-results+json") || type.starts_with("application/json")) {
    return AnswerSyntax::json;
  }
  if (type.starts_with("application/n-triples") || type.starts_with("text/plain")) {
    return AnswerSyntax::ntriples;
  }
  return std::nullopt;
}

class EndpointTarget : public Target {
 public:
  EndpointTarget(const std::string& url, std::string default_graph)
      : client_(url), default_graph_(std::move(default_graph)) {}

  [[nodiscard]] std::unique_ptr<Target> another_client() const override {
    return endpoint_target(client_.url(), default_graph_);
  }

  [[nodiscard]] Request encode(Request request) const override {
    std::string form = form_field(request.is_update ? "update" : "query", request.text);
    if (!default_graph_.empty()) {
      form += '&' + form_field("default-graph-uri", default_graph_);
    }
    return {client_.post_request(form, accepted_types(request)), request.is_update};
  }

  void send(const Request& encoded, std::chrono::milliseconds time_limit, Answer& answer) override {
    constexpr std::size_t longest_complaint = 200;
    const ResponseHead head =
        client_.exchange(encoded.text, std::chrono::steady_clock::now() + time_limit, answer.body);
    const std::optional<AnswerSyntax> syntax = answer_syntax(encoded, head);
    if (!syntax) {
      const std::size_t length = std::min(answer.body.find_first_of("\r\n"), longest_complaint);
      throw std::runtime_error(fmt::format("HTTP {} ({}): {}", head.status, head.content_type,
                                           answer.body.substr(0, length)));
    }
    answer.syntax = *syntax;
  }

 private:
  HttpClient client_;
  std::string default_graph_;
};

}  // namespace

std::unique_ptr<Target> endpoint_target(const std::string& url, const std::string& default_graph) {
  return std::make_unique<EndpointTarget>(url, default_graph);
}

}  // namespace quadrille::perf
