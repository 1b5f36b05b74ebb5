#pragma once

#include <cstddef>
#include <cstdint>

#include "storage/block.hpp"

namespace quadrille::storage {

/// Every sorted table of a store. The numbers are part of the format.
enum class TableNumber : std::uint32_t {
  gpso = 1,
  gspo = 2,
  gpos = 3,
  gosp = 4,
  spog = 5,
  posg = 6,
  ospg = 7,
  named_graphs = 8,
  subject_homes = 9,

  term_index = 16,
  text_pages = 17,
  streams = 18,
  stream_index = 19,
  triple_terms_spo = 20,
  triple_terms_pos = 21,
  triple_terms_osp = 22,
  recent_terms = 23,

  words = 24,
  worded_literals = 25,

  // The derived layers have the indexes from gspo to ospg, at so much above those numbers.
  inferred = 32,
  auxiliary = 64,

  first_property_table = 256,
};

/// A table's rows have `width` ids, and are unique and in order by the first `key_width`.
struct TableShape {
  TableNumber number{};
  std::size_t width = 0;
  std::size_t key_width = 0;
};

/// The top of a table's tree. A table without rows has no pages.
struct TableRoot {
  PageNumber page{};
  unsigned height = 0;  ///< The levels of directories above the pages of rows.
  std::uint64_t rows = 0;
};

}  // namespace quadrille::storage
