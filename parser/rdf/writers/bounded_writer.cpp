#include "parser/rdf/writers/bounded_writer.hpp"

#include <utility>

#include "parser/streams/quad_buffer.hpp"

namespace quadrille::syntax {
namespace {

class BoundedWriter final : public QuadWriter, private QuadSink {
 public:
  BoundedWriter(std::function<std::unique_ptr<QuadWriter>(bool)> make_writer,
                std::size_t held_limit)
      : make_writer_(std::move(make_writer)), held_limit_(held_limit) {}

  void write(const rdf::QuadView& quad) override {
    if (writer_ != nullptr) {
      writer_->write(quad);
      return;
    }
    held_.quad(quad);
    if (held_.bytes() > held_limit_) {
      start(/*all_fit=*/false);
    }
  }

  void finish() override {
    if (writer_ == nullptr) {
      start(/*all_fit=*/true);
    }
    writer_->finish();
  }

 private:
  void start(bool all_fit) {
    writer_ = make_writer_(all_fit);
    std::exchange(held_, {}).replay(*this);
  }

  void quad(const rdf::QuadView& quad) override { writer_->write(quad); }

  std::function<std::unique_ptr<QuadWriter>(bool)> make_writer_;
  std::size_t held_limit_;
  QuadBuffer held_;
  std::unique_ptr<QuadWriter> writer_;
};

}  // namespace

std::unique_ptr<QuadWriter> make_bounded_writer(
    std::function<std::unique_ptr<QuadWriter>(bool all_fit)> make_writer, std::size_t held_bytes) {
  return std::make_unique<BoundedWriter>(std::move(make_writer), held_bytes);
}

}  // namespace quadrille::syntax
