#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "storage/block.hpp"
#include "storage/pages/splice.hpp"

namespace quadrille::storage {

class Page;

/// How a page or a directory differs from its base: an earlier version, which is stored whole. A
/// commit that changes few of its rows stores this instead, and readers see no difference.
struct Patch {
  PageNumber base{};
  std::size_t base_rows = 0;
  Splice splice;
  /// The rows that the patches since the base have written again. It is not stored, and so unknown
  /// for a patch that was read back.
  std::optional<std::size_t> repeated_rows;

  /// The base that some stored bytes are a patch against, or 0 if they are a whole page.
  static PageNumber base_of(std::string_view bytes);
  /// Throws CorruptionError unless it fits the base.
  static Patch decode(std::string_view bytes, const Page& base);
  [[nodiscard]] std::string encode() const;

  /// The rows that it adds or those that it removes, whichever are more.
  [[nodiscard]] std::size_t changed_rows() const {
    return std::max(splice.added_rows(), base_rows - splice.kept_rows());
  }
  [[nodiscard]] std::size_t memory() const {
    return sizeof(*this) + splice.pieces().size_bytes() + splice.added().size_bytes();
  }
};

}  // namespace quadrille::storage
