#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>

namespace quadrille::perf {

/// A request that had not been answered within its time limit.
class TimeLimitError : public std::runtime_error {
 public:
  TimeLimitError() : std::runtime_error("timed out") {}
};

/// A SPARQL query or update.
struct Request {
  std::string text;
  bool is_update = false;
};

/// Solutions and booleans come as JSON, graphs as N-Triples, and an update's answer is ignored.
enum class AnswerSyntax : std::uint8_t { json, ntriples, none };

struct Answer {
  AnswerSyntax syntax = AnswerSyntax::none;
  std::string body;
};

/// One client of a system that answers SPARQL. It is for one thread at a time.
class Target {
 public:
  virtual ~Target() = default;

  /// Another client of the same system.
  [[nodiscard]] virtual std::unique_ptr<Target> another_client() const = 0;

  /// A request in the form that send() takes, so that the clock need not run while it is made.
  [[nodiscard]] virtual Request encode(Request request) const { return request; }

  /// Has a request parsed, run and serialised, and replaces `answer`, whose memory it reuses.
  /// Throws TimeLimitError, or another exception that says what went wrong.
  virtual void send(const Request& encoded, std::chrono::milliseconds time_limit,
                    Answer& answer) = 0;

  Answer ask(const std::string& query, std::chrono::milliseconds time_limit) {
    Answer answer;
    send(encode({query}), time_limit, answer);
    return answer;
  }
};

}  // namespace quadrille::perf
