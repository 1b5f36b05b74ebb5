#include "extensions/mapped/writing/assignments.hpp"

#include <algorithm>

namespace quadrille::mapped {

bool Assignments::assign(const TermMap& map, const Term& term) {
  std::optional<Row> cells = map.cells_of(term);
  for (std::size_t index = 0; cells && index < cells->size(); ++index) {
    if (const Cell* known = find(*map.columns[index]);
        known != nullptr && *known != (*cells)[index]) {
      return false;
    }
  }
  for (std::size_t index = 0; cells && index < cells->size(); ++index) {
    if (find(*map.columns[index]) == nullptr) {
      assign(*map.columns[index], std::move((*cells)[index]));
    }
  }
  return cells.has_value();
}

const Cell* Assignments::find(const Column& column) const {
  const auto entry = std::ranges::find(entries_, &column, &Entry::first);
  return entry != entries_.end() ? &entry->second : nullptr;
}

std::optional<Term> Assignments::term_of(const TermMap& map) const {
  Row cells;
  for (const Column* column : map.columns) {
    const Cell* cell = find(*column);
    cells.push_back(cell != nullptr ? *cell : Cell());
  }
  return map.read(cells);
}

}  // namespace quadrille::mapped
