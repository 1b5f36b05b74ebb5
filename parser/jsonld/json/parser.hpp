#pragma once

#include <optional>
#include <vector>

#include "parser/jsonld/json/scanner.hpp"
#include "parser/jsonld/options.hpp"

namespace quadrille::jsonld {

/// A pull parser: its caller steps into arrays and objects, and reads the values in them whole.
/// Throws SyntaxError and LimitError.
class JsonParser {
 public:
  /// The name must outlive all values.
  JsonParser(ReadBytes read, const std::string& document, const Limits& limits);

  /// Announces the document's one value.
  Json start();
  /// Announces the next child of the array or object that was entered last, by a value that has
  /// only a place and a key. After the last child, steps out and returns nothing.
  std::optional<Json> next_child();

  /// Steps into the announced value if it is of this kind, which is array or object.
  bool enter(Json& announced, JsonKind kind);
  /// Reads the whole of the announced value.
  void complete(Json& announced);
  /// Checks that nothing follows the document's value.
  void finish();

  /// About the memory of the values read, less that of those which the caller has let go.
  [[nodiscard]] std::size_t held_bytes() const { return held_bytes_; }
  void release_down_to(std::size_t bytes) { held_bytes_ = bytes; }

 private:
  struct OpenValue {
    bool is_object = false;
    bool has_children = false;
  };

  void hold(std::size_t bytes);

  JsonScanner scanner_;
  Limits limits_;
  std::vector<OpenValue> open_;
  std::size_t held_bytes_ = 0;
};

}  // namespace quadrille::jsonld
