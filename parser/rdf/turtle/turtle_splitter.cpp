#include "parser/rdf/turtle/turtle_splitter.hpp"

#include "parser/rdf/names.hpp"
#include "parser/rdf/turtle/outliner.hpp"
#include "parser/rdf/turtle/turtle_chunk.hpp"

namespace quadrille::syntax {
namespace {

// Leaves out a name or a number that the unread text might continue: `ex:a.` may be `ex:a.b`.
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

class TurtleSplitter final : public Splitter {
 public:
  TurtleSplitter(RdfFormat format, std::string base) : outliner_(format, std::move(base)) {}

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
        return is_last ? finish(text, outline) : size_before_open_comment(cursor);
      }
      try {
        outliner_.read_item(cursor, outline);
      } catch (const TextError& error) {
        if (cursor.at_end() && !is_last) {
          return next_item.offset();
        }
        fail(error, outline);
        return text.size();
      }
    }
  }

  // Only space and comments follow the cursor, and the last line's comment may go on.
  static std::size_t size_before_open_comment(const Cursor& cursor) {
    return cursor.offset() + start_of_last_line(cursor.rest());
  }

  std::size_t finish(std::string_view text, Outline& outline) {
    if (outliner_.inside_block()) {
      fail(TextError(text.size(), "the input ends inside a graph; expected '}'"), outline);
    }
    return text.size();
  }

  // The error waits behind the chunk's statements, since one of them may hold an earlier one.
  void fail(const TextError& error, Outline& outline) {
    outline.segments.emplace_back(error);
    has_failed_ = true;
  }

  Outliner outliner_;
  bool has_failed_ = false;
};

}  // namespace

std::unique_ptr<Splitter> make_turtle_splitter(RdfFormat format, std::string base) {
  return std::make_unique<TurtleSplitter>(format, std::move(base));
}

}  // namespace quadrille::syntax
