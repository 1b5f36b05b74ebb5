#include "storage/pages/patch.hpp"

#include "storage/pages/page.hpp"

namespace quadrille::storage {

PageNumber Patch::base_of(std::string_view bytes) {
  return PageNumber{ByteReader(bytes).number()};
}

std::string Patch::encode() const {
  const std::string added =
      splice.added_rows() > 0 ? Page::encode(splice.added(), splice.width()) : std::string();
  std::string bytes;
  bytes.reserve(added.size() + 16 + 6 * splice.pieces().size());
  append_number(bytes, static_cast<std::uint64_t>(base));
  append_text(bytes, added);
  std::uint64_t passed = 0;
  for (const Splice::Piece& piece : splice.pieces()) {
    append_number(bytes, piece.kept.begin - passed);
    append_number(bytes, piece.kept.size());
    append_number(bytes, piece.added);
    passed = piece.kept.end;
  }
  return bytes;
}

Patch Patch::decode(std::string_view bytes, const Page& base) {
  ByteReader reader(bytes);
  Patch patch{PageNumber{reader.number()}, base.rows(), Splice(base.width())};
  std::vector<Id> all_added;
  if (const std::string_view text = reader.text(); !text.empty()) {
    const Page page{std::string(text)};
    if (page.width() != base.width()) {
      throw_corruption("a patch does not fit its base");
    }
    all_added = page.decode();
  }
  IdSpan added = all_added;
  for (RowRange kept; !reader.rest().empty();) {
    kept.begin = kept.end + reader.number_up_to(base.rows() - kept.end);
    kept.end = kept.begin + reader.number_up_to(base.rows() - kept.begin);
    const std::size_t ids = reader.number_up_to(added.size() / base.width()) * base.width();
    patch.splice.keep(kept);
    patch.splice.add(added.first(ids));
    added = added.subspan(ids);
  }
  if (!added.empty() || patch.splice.rows() == 0 || patch.splice.rows() > Page::max_rows) {
    throw_corruption("a patch has the wrong number of rows");
  }
  return patch;
}

}  // namespace quadrille::storage
