#include "parser/rdf/lines/line_splitter.hpp"

#include "parser/rdf/lines/line_chunk.hpp"

namespace quadrille::syntax {
namespace {

class LineSplitter final : public Splitter {
 public:
  explicit LineSplitter(DocumentContext document) : document_(std::move(document)) {}

  std::unique_ptr<const ChunkContent> cut(TextWindow& window) override {
    const std::string_view text = window.text();
    const std::size_t size = window.is_last() ? text.size() : start_of_last_line(text);
    if (size == 0) {
      return nullptr;
    }
    return std::make_unique<LineChunk>(window.cut(size), document_);
  }

  [[nodiscard]] const Prefixes& prefixes() const override { return no_prefixes_; }

 private:
  DocumentContext document_;
  Prefixes no_prefixes_;
};

}  // namespace

std::unique_ptr<Splitter> make_line_splitter(DocumentContext document) {
  return std::make_unique<LineSplitter>(std::move(document));
}

}  // namespace quadrille::syntax
