#pragma once

#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "storage/id.hpp"
#include "storage/root.hpp"

namespace quadrille::proptables {

/// A property table's rows are (graph, subject, cell...).
inline constexpr std::size_t first_cell = 2;

/// (graph, subject | index of its table), for every row of every property table.
inline constexpr storage::TableShape subject_homes_shape{storage::TableNumber::subject_homes, 3, 2};

/// A property whose one value for a subject lives in a cell. With more than one, the cell holds
/// several_id and all of them live in the triple table.
struct Column {
  std::string name;
  Id property = no_id;
  /// Whether most rows had it when the table was made. It decides who joins a clustered table.
  bool is_typical = false;

  std::uint64_t values = 0;          ///< Cells that hold a value.
  std::uint64_t several = 0;         ///< Cells that hold several_id.
  std::uint64_t several_values = 0;  ///< The statements behind those.

  /// The subjects that have the property.
  [[nodiscard]] std::uint64_t filled() const { return values + several; }
};

struct Table {
  std::string name;
  /// A row is itself the statement that its subject has this class. no_id in a clustered table.
  Id rdf_class = no_id;
  std::vector<Column> columns;  ///< In the order of their properties' ids.

  [[nodiscard]] std::optional<std::size_t> column_of(Id property) const;
};

struct ColumnPlace {
  std::size_t table = 0;
  std::size_t column = 0;
};

/// Whether a subject without a class table belongs in a clustered table that has `typical` typical
/// columns, of which it has `shared`.
constexpr bool fits_cluster(std::size_t shared, std::size_t typical) {
  return shared * 2 > typical;
}

/// A store's property tables and their statistics.
class TableLayout {
 public:
  static constexpr const char* record_name = "layout";

  static TableLayout of(const storage::Root& root);
  [[nodiscard]] std::string encode() const;

  /// The id of rdf:type, or no_id while no table has a class. It is never a column.
  [[nodiscard]] Id rdf_type() const { return rdf_type_; }
  void set_rdf_type(Id id) { rdf_type_ = id; }

  [[nodiscard]] const std::vector<Table>& tables() const { return tables_; }
  void add(Table table);
  /// For keeping its statistics.
  Column& column(ColumnPlace place) { return tables_[place.table].columns[place.column]; }

  [[nodiscard]] storage::TableShape shape(std::size_t table) const;
  [[nodiscard]] std::optional<std::size_t> table_of_class(Id rdf_class) const;
  /// The columns for a property, in the order of their tables.
  [[nodiscard]] std::span<const ColumnPlace> columns_of(Id property) const;
  /// The clustered table that best fits a subject with these properties.
  [[nodiscard]] std::optional<std::size_t> cluster_for(IdSpan properties) const;

 private:
  Id rdf_type_ = no_id;
  std::vector<Table> tables_;
  std::unordered_map<Id, std::size_t> by_class_;
  std::unordered_map<Id, std::vector<ColumnPlace>> by_property_;
  std::vector<std::size_t> typical_columns_;  // How many each table has.
  bool has_clusters_ = false;
};

}  // namespace quadrille::proptables
