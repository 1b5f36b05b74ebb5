#include "parser/rdf/lines/line_splitter.hpp"

#include "parser/rdf/lines/line_scanner.hpp"

namespace quadrille::syntax {
namespace {

class LineChunk final : public ChunkContent {
 public:
  LineChunk(ChunkText text, RdfFormat format, BlankNodeScope scope)
      : ChunkContent(std::move(text)), format_(format), scope_(std::move(scope)) {}

 private:
  void parse_text(std::string_view text, QuadSink& sink) const override {
    scan_lines(text, format_, scope_, sink);
  }

  RdfFormat format_;
  BlankNodeScope scope_;
};

class LineSplitter final : public Splitter {
 public:
  explicit LineSplitter(RdfFormat format) : format_(format) {}

  std::unique_ptr<const ChunkContent> cut(TextWindow& window) override {
    const std::string_view text = window.text();
    const std::size_t size = window.is_last() ? text.size() : start_of_last_line(text);
    if (size == 0) {
      return nullptr;
    }
    return std::make_unique<LineChunk>(window.cut(size), format_, scope_);
  }

  [[nodiscard]] const Prefixes& prefixes() const override { return no_prefixes_; }

 private:
  RdfFormat format_;
  BlankNodeScope scope_;
  Prefixes no_prefixes_;
};

}  // namespace

std::unique_ptr<Splitter> make_line_splitter(RdfFormat format) {
  return std::make_unique<LineSplitter>(format);
}

}  // namespace quadrille::syntax
