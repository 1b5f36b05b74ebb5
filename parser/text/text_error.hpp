#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace quadrille::syntax {

/// A syntax error at a byte of a chunk. The chunk makes a SyntaxError of it, so that no parser
/// needs to count lines and columns.
class TextError : public std::runtime_error {
 public:
  TextError(std::size_t offset, const std::string& cause)
      : std::runtime_error(cause), offset_(offset) {}

  [[nodiscard]] std::size_t offset() const { return offset_; }

 private:
  std::size_t offset_;
};

}  // namespace quadrille::syntax
