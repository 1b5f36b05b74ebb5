#pragma once

#include <optional>
#include <vector>

#include "extensions/sql/tables/definition.hpp"
#include "extensions/sql/tables/reader.hpp"

namespace quadrille::sql {

/// The fields of a property table are laid out as its stored rows are, but for the first two.
inline constexpr std::size_t subject_field = 0;
inline constexpr std::size_t graph_field = 1;
inline constexpr std::size_t first_cell_field = 2;

/// A property table's definition, in the ids of one snapshot.
///
/// A table with a class shows every subject of that class. Its *guests* are those whose stored row
/// is in the table of another of their classes; their cells are found as statements.
struct TableBinding {
  struct Cell {
    Id property = no_id;
    Affinity affinity = Affinity::none;
    /// Its place in a stored row. Nothing if the layout has changed and no longer has it.
    std::optional<std::size_t> column;
    /// The share of the rows that have a value.
    double fill = 1;
  };

  /// Throws RequestError for a table without a class that the layout no longer has.
  TableBinding(const Definition& definition, Reader& reader);

  Id rdf_type = no_id;
  Id rdf_class = no_id;
  std::optional<storage::TableShape> shape;
  std::vector<Cell> cells;  ///< By field.
  std::uint64_t rows = 0;
  bool has_guests = false;
};

struct SubjectRow {
  Id graph = no_id;
  Id subject = no_id;
  std::optional<std::uint64_t> position;  ///< Nothing for a guest.
};

/// Finds the rows of a property table and reads their cells. The reader must outlive it.
class SubjectRows {
 public:
  SubjectRows(Reader& reader, std::shared_ptr<const TableBinding> binding);

  [[nodiscard]] const TableBinding& binding() const { return *binding_; }
  /// The stored table, which must exist.
  storage::Cursor& stored() { return *stored_; }
  /// The stored rows of a graph, or with no_id of all named graphs.
  RowRange stored_in(Id graph);

  std::optional<SubjectRow> find(Id graph, Id subject);
  /// All the values of a cell.
  std::vector<Id> values(const SubjectRow& row, std::size_t field);
  /// The value that a cell shows, which is the least of several, or no_id.
  Id shown(const SubjectRow& row, std::size_t field);

 private:
  Reader* reader_;
  std::shared_ptr<const TableBinding> binding_;
  std::optional<storage::Cursor> stored_;
};

}  // namespace quadrille::sql
