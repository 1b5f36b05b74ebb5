#include "perf/store_target.hpp"

#include <ostream>
#include <utility>

#include "quadrille/quadrille.hpp"

namespace quadrille::perf {
namespace {

class CountingBuffer : public std::streambuf {
 public:
  CountingBuffer(AnswerSyntax syntax, AnswerCounter& counter)
      : syntax_(syntax), counter_(&counter) {}

 protected:
  std::streamsize xsputn(const char* data, std::streamsize size) override {
    counter_->add(syntax_, {data, data + size});
    return size;
  }

  int_type overflow(int_type character) override {
    if (character != traits_type::eof()) {
      const char byte = traits_type::to_char_type(character);
      counter_->add(syntax_, {&byte, 1});
    }
    return traits_type::not_eof(character);
  }

 private:
  AnswerSyntax syntax_;
  AnswerCounter* counter_;
};

class StoreTarget : public Target {
 public:
  explicit StoreTarget(Store store) : store_(std::move(store)) {}

  void answer(const std::string& text, std::chrono::milliseconds time_limit,
              AnswerCounter& counter) override {
    const Query query(text);
    const QueryOptions options{.timeout = time_limit};
    const bool gives_graph = query.form() != QueryForm::select && query.form() != QueryForm::ask;
    CountingBuffer buffer(gives_graph ? AnswerSyntax::ntriples : AnswerSyntax::json, counter);
    std::ostream out(&buffer);
    try {
      if (gives_graph) {
        store_.construct(query, options).write(out, RdfFormat::ntriples);
      } else if (query.form() == QueryForm::ask) {
        write_boolean(out, store_.ask(query, options), ResultFormat::json);
      } else {
        store_.select(query, options).write(out, ResultFormat::json);
      }
    } catch (const CancelledError&) {
      throw TimeLimitError();
    }
  }

 private:
  Store store_;
};

}  // namespace

std::unique_ptr<Target> store_target(const std::filesystem::path& directory, StoreOptions options) {
  options.mode = OpenMode::read_only;
  return std::make_unique<StoreTarget>(Store::open(directory, options));
}

}  // namespace quadrille::perf
