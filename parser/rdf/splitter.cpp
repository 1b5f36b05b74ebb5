#include "parser/rdf/splitter.hpp"

namespace quadrille::syntax {
namespace {

class SplitText final : public ChunkSource {
 public:
  SplitText(TextWindow window, std::unique_ptr<Splitter> splitter)
      : window_(std::move(window)), splitter_(std::move(splitter)) {}

  std::unique_ptr<const ChunkContent> next() override {
    if (splitter_->has_failed()) {
      return nullptr;
    }
    for (window_.fill(); !window_.text().empty(); window_.widen()) {
      if (std::unique_ptr<const ChunkContent> content = splitter_->cut(window_)) {
        return content;
      }
    }
    return nullptr;
  }

  [[nodiscard]] const Prefixes& prefixes() const override { return splitter_->prefixes(); }

 private:
  TextWindow window_;
  std::unique_ptr<Splitter> splitter_;
};

}  // namespace

std::unique_ptr<ChunkSource> split_text(TextWindow window, std::unique_ptr<Splitter> splitter) {
  return std::make_unique<SplitText>(std::move(window), std::move(splitter));
}

}  // namespace quadrille::syntax
