#pragma once

#include <vector>

#include "storage/id.hpp"

namespace quadrille::storage {

/// Rows, described as some of a source's rows, in their order, with new ones among them.
class Splice {
 public:
  /// Some of the source's rows, and then so many new ones.
  struct Piece {
    RowRange kept;
    std::size_t added = 0;
  };

  explicit Splice(std::size_t width) : width_(width) {}

  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::size_t rows() const { return kept_rows_ + added_rows_; }
  [[nodiscard]] std::size_t kept_rows() const { return kept_rows_; }
  [[nodiscard]] std::size_t added_rows() const { return added_rows_; }
  [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }
  /// The new rows, one after another.
  [[nodiscard]] IdSpan added() const { return added_; }
  [[nodiscard]] std::vector<Id> take_added() && { return std::move(added_); }

  /// Appends rows of the source, which come after those kept so far.
  void keep(RowRange rows);
  void add(IdSpan rows);
  /// Removes the first rows, of a splice that keeps none.
  void remove_first(std::size_t count);

  /// The same rows, where the source is itself what `earlier` describes, in terms of its source.
  [[nodiscard]] Splice after(const Splice& earlier) const;
  /// The same rows, all of them new. `source` has the source's, one after another.
  [[nodiscard]] Splice flattened(IdSpan source) const;

 private:
  std::size_t width_;
  std::vector<Piece> pieces_;
  std::vector<Id> added_;
  std::size_t kept_rows_ = 0;
  std::size_t added_rows_ = 0;
};

}  // namespace quadrille::storage
