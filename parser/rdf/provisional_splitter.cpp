#include "parser/rdf/provisional_splitter.hpp"

#include <algorithm>

#include "parser/rdf/lines/line_chunk.hpp"
#include "parser/rdf/lines/line_scanner.hpp"
#include "parser/rdf/turtle/outliner.hpp"
#include "parser/rdf/turtle/turtle_chunk.hpp"
#include "parser/rdf/turtle/turtle_splitter.hpp"
#include "parser/streams/quad_buffer.hpp"
#include "parser/text/byte_blocks.hpp"

namespace quadrille::syntax {
namespace {

DocumentContext as_trig(DocumentContext document) {
  document.format = RdfFormat::trig;
  return document;
}

/// Reads a line if it is whole statements of TriG that bear on no other line, and tells whether.
bool read_as_lone_trig(std::string_view line, const DocumentContext& document,
                       const BlankNodeScope& generated_nodes, QuadSink& sink) {
  QuadBuffer statements;
  try {
    Outliner outliner(as_trig(document));
    Outline outline = outliner.start_outline();
    outline.generated_nodes = generated_nodes;
    for (Cursor cursor(line); !cursor.at_end(); skip_turtle_space(cursor)) {
      outliner.read_item(cursor, outline);
      if (outline.segments.empty() || outliner.inside_block() ||
          std::holds_alternative<Declaration>(outline.segments.back())) {
        return false;
      }
    }
    read_outlined(line, outline, statements);
  } catch (const TextError&) {
    return false;
  }
  statements.replay(sink);
  return true;
}

/// Lines that each stand alone, though one may be Turtle, such as `<s> a <o> .`
class ProvisionalChunk final : public LineChunk {
 public:
  ProvisionalChunk(ChunkText text, const DocumentContext& document, BlankNodeScope generated_nodes)
      : LineChunk(std::move(text), document), generated_nodes_(std::move(generated_nodes)) {}

 private:
  bool read_otherwise(std::string_view line, std::size_t offset, QuadSink& sink) const override {
    return read_as_lone_trig(line, document(), generated_nodes_.generated(offset), sink);
  }

  BlankNodeScope generated_nodes_;
};

// For single bytes and for blocks of them: whether a line ends without a dot, a line starts with
// neither `<` nor `_`, or a graph or a long string starts.
auto is_unusual(auto first, auto second, auto third) {
  const auto ends_line = (second == '\n') | (second == '\r');
  const auto lacks_dot = (first != '.') & (first != '\r') & (first != '\n');
  const auto starts_oddly = (third != '<') & (third != '_') & (third != '\n');
  const auto is_quote = (second == '"') | (second == '\'');
  return (ends_line & (lacks_dot | starts_oddly)) | (second == '{') |
         (is_quote & (first == second) & (second == third));
}

/// The offset of the second of the first three unusual bytes from `offset` on, or the text's size.
std::size_t find_unusual(std::string_view text, std::size_t offset) {
  for (; offset + 2 + sizeof(rdf::ByteBlock) <= text.size(); offset += sizeof(rdf::ByteBlock)) {
    const char* bytes = text.data() + offset;
    if (has_match(is_unusual(load_block(bytes), load_block(bytes + 1), load_block(bytes + 2)))) {
      break;
    }
  }
  for (; offset + 2 < text.size(); ++offset) {
    if (is_unusual(text[offset], text[offset + 1], text[offset + 2]) != 0) {
      return offset + 1;
    }
  }
  return text.size();
}

class ProvisionalSplitter final : public Splitter {
 public:
  explicit ProvisionalSplitter(DocumentContext document)
      : document_(std::move(document)), trig_(make_turtle_splitter(as_trig(document_))) {}

  std::unique_ptr<const ChunkContent> cut(TextWindow& window) override {
    const std::size_t size = is_trig_ ? 0 : size_of_lines(window);
    if (size > 0) {
      // The outliner numbers its scopes from 1.
      return std::make_unique<ProvisionalChunk>(window.cut(size), document_,
                                                document_.scope.generated(0).generated(chunks_++));
    }
    return is_trig_ ? trig_->cut(window) : nullptr;
  }

  [[nodiscard]] bool has_failed() const override { return trig_->has_failed(); }
  [[nodiscard]] const Prefixes& prefixes() const override { return trig_->prefixes(); }

 private:
  // Only the first and the last line, and those around unusual bytes, get a closer look.
  std::size_t size_of_lines(const TextWindow& window) {
    const std::string_view lines = window.text().substr(
        0, window.is_last() ? std::string_view::npos : start_of_last_line(window.text()));
    for (std::size_t start = 0; start < lines.size();) {
      const std::size_t end =
          std::min(lines.find_first_of(line_end_characters, start), lines.size());
      if (!stands_alone(lines.substr(start, end - start)) && may_start_trig(window, start, end)) {
        return start;
      }
      const bool is_next_usual =
          end + 1 < lines.size() && (lines[end + 1] == '<' || lines[end + 1] == '_');
      const std::size_t unusual = is_next_usual ? find_unusual(lines, end) : end;
      start = std::max(end + 1,
                       start_of_last_line(lines.substr(0, std::min(unusual, lines.size() - 1))));
    }
    return lines.size();
  }

  [[nodiscard]] bool stands_alone(std::string_view line) const {
    DiscardingSink nowhere;
    try {
      scan_lines(line, 0, document_, nowhere);
      return true;
    } catch (const TextError&) {
      return read_as_lone_trig(line, document_, document_.scope, nowhere);
    }
  }

  // A line that is merely broken must not end the reading of lines, since quads may follow it.
  bool may_start_trig(const TextWindow& window, std::size_t start, std::size_t end) {
    const std::string_view text = certain_text(window);
    Cursor cursor(text.substr(std::min(start, text.size())));
    try {
      Outliner outliner(as_trig(document_));
      Outline outline = outliner.start_outline();
      do {
        outliner.read_item(cursor, outline);
        skip_turtle_space(cursor);
      } while (start + cursor.offset() < end);
      DiscardingSink nowhere;
      read_outlined(cursor.since(0), outline, nowhere);
      is_trig_ = true;
    } catch (const TextError&) {
      // More text may tell, but a document without any dot is not worth waiting for.
      constexpr std::size_t patience_bytes = std::size_t{16} << 20;
      return cursor.at_end() && !window.is_last() && cursor.offset() < patience_bytes;
    }
    return true;
  }

  DocumentContext document_;
  std::unique_ptr<Splitter> trig_;
  bool is_trig_ = false;
  std::uint64_t chunks_ = 0;
};

}  // namespace

std::unique_ptr<Splitter> make_provisional_splitter(DocumentContext document) {
  return std::make_unique<ProvisionalSplitter>(std::move(document));
}

}  // namespace quadrille::syntax
