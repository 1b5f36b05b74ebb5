#include "parser/rdf/turtle/turtle_splitter.hpp"

#include <algorithm>

#include "parser/rdf/names.hpp"
#include "parser/rdf/turtle/outliner.hpp"
#include "parser/rdf/turtle/recovery.hpp"
#include "parser/rdf/turtle/turtle_chunk.hpp"

namespace quadrille::syntax {
namespace {

class TurtleSplitter final : public Splitter {
 public:
  explicit TurtleSplitter(DocumentContext document) : outliner_(std::move(document)) {}

  std::unique_ptr<const ChunkContent> cut(TextWindow& window) override {
    Outline outline = outliner_.start_outline();
    const std::size_t size = read_items(certain_text(window), window.is_last(), outline);
    if (size == 0) {
      return nullptr;
    }
    return std::make_unique<TurtleChunk>(window.cut(size), std::move(outline));
  }

  [[nodiscard]] bool has_failed() const override { return has_failed_; }
  [[nodiscard]] const Prefixes& prefixes() const override { return outliner_.prefixes(); }

 private:
  // Returns how much of the text the outline covers.
  std::size_t read_items(std::string_view text, bool is_last, Outline& outline) {
    Cursor cursor(text);
    while (true) {
      Cursor next_item = cursor;
      skip_turtle_space(next_item);
      if (next_item.at_end()) {
        return is_last ? finish(text.size(), outline) : size_before_open_comment(cursor);
      }
      if (!read_item(cursor, next_item.offset(), is_last, outline)) {
        return has_failed_ ? text.size() : next_item.offset();
      }
    }
  }

  // Returns false if the item needs more text, or has ended the reading.
  bool read_item(Cursor& cursor, std::size_t begin, bool is_last, Outline& outline) {
    try {
      outliner_.read_item(cursor, outline);
      return true;
    } catch (const TextError& error) {
      if (outline.document.is_lenient() && (is_last || !cursor.at_end())) {
        cursor.move_to(begin);
        if (outliner_.inside_block() && at_block_start(cursor)) {
          close_unclosed_block(begin, outline);
          return true;
        }
        skip_unreadable_item(cursor, level_in(outline.document), is_last);
      }
      if (cursor.at_end() && !is_last) {
        return false;
      }
      // The error waits behind the chunk's statements, since one of them may hold an earlier one.
      outline.segments.emplace_back(
          Unreadable{begin, std::max(begin, outliner_.sound_end()), error});
      has_failed_ = !outline.document.is_lenient();
      return !has_failed_;
    }
  }

  void close_unclosed_block(std::size_t offset, Outline& outline) {
    outline.segments.emplace_back(
        Unreadable{offset, offset, {offset, "expected '}' to end the graph before this one"}});
    outliner_.close_block(outline);
  }

  [[nodiscard]] ItemLevel level_in(const DocumentContext& document) const {
    if (!has_named_graphs(document.format)) {
      return ItemLevel::turtle;
    }
    return outliner_.inside_block() ? ItemLevel::inside_block : ItemLevel::outside_block;
  }

  // Only space and comments follow the cursor, and the last line's comment may go on.
  static std::size_t size_before_open_comment(const Cursor& cursor) {
    return cursor.offset() + start_of_last_line(cursor.rest());
  }

  std::size_t finish(std::size_t size, Outline& outline) const {
    if (outliner_.inside_block()) {
      outline.segments.emplace_back(
          Unreadable{size, size, {size, "the input ends inside a graph; expected '}'"}});
    }
    return size;
  }

  Outliner outliner_;
  bool has_failed_ = false;
};

}  // namespace

std::string_view certain_text(const TextWindow& window) {
  std::string_view text = window.text();
  if (window.is_last()) {
    return text;
  }
  // A byte is held back, so that a last window always comes to check that all blocks are closed.
  text.remove_suffix(1);
  while (!text.empty() && can_continue_name(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

std::unique_ptr<Splitter> make_turtle_splitter(DocumentContext document) {
  return std::make_unique<TurtleSplitter>(std::move(document));
}

}  // namespace quadrille::syntax
