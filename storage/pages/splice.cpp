#include "storage/pages/splice.hpp"

namespace quadrille::storage {
namespace {

/// Appends ranges of one splice's rows to another, in rising order.
class SpliceCopier {
 public:
  explicit SpliceCopier(const Splice& from)
      : width_(from.width()), pieces_(from.pieces()), added_(from.added()) {}

  void copy(RowRange rows, Splice& to) {
    while (!rows.empty()) {
      const Splice::Piece& piece = pieces_.front();
      const std::uint64_t first_added = first_row_ + piece.kept.size();
      const std::uint64_t past_piece = first_added + piece.added;
      if (rows.begin < first_added) {
        const std::uint64_t count = std::min(rows.end, first_added) - rows.begin;
        const std::uint64_t first = piece.kept.begin + rows.begin - first_row_;
        to.keep({first, first + count});
        rows.begin += count;
      } else if (rows.begin < past_piece) {
        const std::uint64_t count = std::min(rows.end, past_piece) - rows.begin;
        to.add(added_.subspan((rows.begin - first_added) * width_, count * width_));
        rows.begin += count;
      } else {
        first_row_ = past_piece;
        added_ = added_.subspan(piece.added * width_);
        pieces_ = pieces_.subspan(1);
      }
    }
  }

 private:
  std::size_t width_;
  // What has not been passed, and the number of its first row.
  std::span<const Splice::Piece> pieces_;
  IdSpan added_;
  std::uint64_t first_row_ = 0;
};

/// Appends a splice's rows to another. `append_kept` does so for each range that it keeps.
void replay_splice(const Splice& from, Splice& to, const auto& append_kept) {
  IdSpan added = from.added();
  for (const Splice::Piece& piece : from.pieces()) {
    append_kept(piece.kept);
    to.add(added.first(piece.added * from.width()));
    added = added.subspan(piece.added * from.width());
  }
}

}  // namespace

void Splice::keep(RowRange rows) {
  if (rows.empty()) {
    return;
  }
  kept_rows_ += rows.size();
  if (!pieces_.empty() && pieces_.back().added == 0 && pieces_.back().kept.end == rows.begin) {
    pieces_.back().kept.end = rows.end;
  } else {
    pieces_.push_back({rows});
  }
}

void Splice::add(IdSpan rows) {
  if (rows.empty()) {
    return;
  }
  if (pieces_.empty()) {
    pieces_.emplace_back();
  }
  const std::size_t count = rows.size() == width_ ? 1 : rows.size() / width_;
  pieces_.back().added += count;
  added_rows_ += count;
  added_.insert(added_.end(), rows.begin(), rows.end());
}

void Splice::remove_first(std::size_t count) {
  added_.erase(added_.begin(), added_.begin() + static_cast<std::ptrdiff_t>(count * width_));
  added_rows_ -= count;
  pieces_.assign(added_rows_ > 0 ? 1 : 0, {.added = added_rows_});
}

Splice Splice::after(const Splice& earlier) const {
  Splice both(width_);
  both.pieces_.reserve(pieces_.size() + earlier.pieces_.size());
  both.added_.reserve(added_.size() + earlier.added_.size());
  SpliceCopier copier(earlier);
  replay_splice(*this, both, [&](RowRange kept) { copier.copy(kept, both); });
  return both;
}

Splice Splice::flattened(IdSpan source) const {
  Splice flat(width_);
  flat.added_.reserve(rows() * width_);
  replay_splice(*this, flat, [&](RowRange kept) {
    flat.add(source.subspan(kept.begin * width_, kept.size() * width_));
  });
  return flat;
}

}  // namespace quadrille::storage
