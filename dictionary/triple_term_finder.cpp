#include "dictionary/triple_term_finder.hpp"

#include "dictionary/tables.hpp"

namespace quadrille::dictionary {

TripleTermFinder::TripleTermFinder(const storage::State& state)
    : cursors_{storage::Cursor(state, triple_terms_shape(0)),
               storage::Cursor(state, triple_terms_shape(1)),
               storage::Cursor(state, triple_terms_shape(2))} {}

std::uint64_t TripleTermFinder::find(const TripleIds& parts) {
  // One of the three rotations has all the given parts in front.
  first_part_ = 0;
  for (std::size_t part = 0; part < 3; ++part) {
    if (parts[part] != no_id && parts[(part + 2) % 3] == no_id) {
      first_part_ = part;
    }
  }
  TripleIds key = parts;
  std::rotate(key.begin(), key.begin() + first_part_, key.end());
  rows_ = cursors_[first_part_].find(IdSpan(key.begin(), std::find(key.begin(), key.end(), no_id)));
  return rows_.size();
}

std::array<Id, 4> TripleTermFinder::at(std::uint64_t match) {
  std::array<Id, 4> found{};
  for (std::size_t column = 0; column < 4; ++column) {
    found[column == 3 ? 3 : (first_part_ + column) % 3] =
        cursors_[first_part_].at(rows_.begin + match, column);
  }
  return found;
}

}  // namespace quadrille::dictionary
