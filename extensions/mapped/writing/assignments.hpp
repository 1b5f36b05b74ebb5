#pragma once

#include "extensions/mapped/mapping/term_map.hpp"

namespace quadrille::mapped {

/// Values for some columns of one row. A column can be a part of several terms.
class Assignments {
 public:
  using Entry = std::pair<const Column*, Cell>;

  /// Returns false, and changes nothing, if the columns cannot hold the term or have other values.
  bool assign(const TermMap& map, const Term& term);
  void assign(const Column& column, Cell cell) { entries_.emplace_back(&column, std::move(cell)); }

  /// Null if the column has no value yet.
  [[nodiscard]] const Cell* find(const Column& column) const;
  /// The term that the values so far make.
  [[nodiscard]] std::optional<Term> term_of(const TermMap& map) const;
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

}  // namespace quadrille::mapped
