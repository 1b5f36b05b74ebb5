#include "perf/harness/store_target.hpp"

#include <ostream>
#include <utility>

#include "quadrille/quadrille.hpp"

namespace quadrille::perf {
namespace {

/// Unlike a std::stringbuf, it writes to a string whose capacity lasts from answer to answer.
class AppendingBuffer : public std::streambuf {
 public:
  explicit AppendingBuffer(std::string& text) : text_(&text) {}

 protected:
  std::streamsize xsputn(const char* data, std::streamsize size) override {
    text_->append(data, size);
    return size;
  }

  int_type overflow(int_type character) override {
    if (character != traits_type::eof()) {
      *text_ += traits_type::to_char_type(character);
    }
    return traits_type::not_eof(character);
  }

 private:
  std::string* text_;
};

class StoreTarget : public Target {
 public:
  explicit StoreTarget(Store store) : store_(std::move(store)) {}

  [[nodiscard]] std::unique_ptr<Target> another_client() const override {
    return store_target(store_);
  }

  void send(const Request& request, std::chrono::milliseconds time_limit, Answer& answer) override {
    const QueryOptions options{.timeout = time_limit};
    answer.body.clear();
    try {
      if (request.is_update) {
        store_.update(request.text, options);
        answer.syntax = AnswerSyntax::none;
      } else {
        answer.syntax = write_answer(Query(request.text), options, answer.body);
      }
    } catch (const CancelledError&) {
      throw TimeLimitError();
    }
  }

 private:
  AnswerSyntax write_answer(const Query& query, const QueryOptions& options, std::string& body) {
    AppendingBuffer buffer(body);
    std::ostream out(&buffer);
    if (query.form() == QueryForm::select) {
      store_.select(query, options).write(out, ResultFormat::json);
      return AnswerSyntax::json;
    }
    if (query.form() == QueryForm::ask) {
      write_boolean(out, store_.ask(query, options), ResultFormat::json);
      return AnswerSyntax::json;
    }
    store_.construct(query, options).write(out, RdfFormat::ntriples);
    return AnswerSyntax::ntriples;
  }

  Store store_;
};

}  // namespace

std::unique_ptr<Target> store_target(Store store) {
  return std::make_unique<StoreTarget>(std::move(store));
}

}  // namespace quadrille::perf
