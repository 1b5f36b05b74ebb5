#pragma once

#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "quadrille/schema.hpp"
#include "storage/commits/draft.hpp"
#include "storage/id.hpp"

namespace quadrille::proptables {

/// A property table's rows are (graph, subject, cell...).
inline constexpr std::size_t first_cell = 2;

/// (graph, subject | index of its table), for every row of every property table.
inline constexpr storage::TableShape subject_homes_shape{storage::TableNumber::subject_homes, 3, 2};

/// A ValueDefinition, in ids.
struct ValueRule {
  ValueDefinition::Kind kind = ValueDefinition::Kind::any;
  Id datatype = no_id;
  /// The class of the table that it references.
  Id referenced_class = no_id;
};

/// A property whose one value for a subject lives in a cell. With more than one, the cell holds
/// several_id and all of them live in the triple table.
struct Column {
  std::string name;
  Id property = no_id;
  /// Whether most rows had it when the table was made. It decides who joins a clustered table.
  bool is_typical = false;
  /// Where people see it among its table's columns.
  std::uint64_t position = 0;
  ValueRule rule;
  bool is_required = false;
  Id default_value = no_id;
};

struct ColumnCounts {
  std::uint64_t values = 0;          ///< Cells that hold a value.
  std::uint64_t several = 0;         ///< Cells that hold several_id.
  std::uint64_t several_values = 0;  ///< The statements behind those.

  /// The subjects that have the property.
  [[nodiscard]] std::uint64_t filled() const { return values + several; }
  /// The statements that the column stands for.
  [[nodiscard]] std::uint64_t statements() const { return values + several_values; }

  friend bool operator==(const ColumnCounts&, const ColumnCounts&) = default;
};

struct Table {
  std::string name;
  /// A row is itself the statement that its subject has this class. no_id in a clustered table.
  Id rdf_class = no_id;
  std::vector<Column> columns;  ///< In the order of their properties' ids.

  bool is_declared = false;
  bool is_strict = false;

  [[nodiscard]] std::optional<std::size_t> column_of(Id property) const;
  /// The indexes of the columns, by their positions.
  [[nodiscard]] std::vector<std::size_t> shown_order() const;
};

/// A name for the statements of a property that has several values for some subject. It stores
/// nothing: the indexes already hold each property as a table of its own.
struct Link {
  std::string name;
  Id property = no_id;
  std::string subject_name = "subject";
  ValueRule subjects;
  std::string object_name = "object";
  ValueRule objects;
  bool is_declared = false;
  bool is_strict = false;
};

/// How a layout comes to have tables, and what it makes of subjects that have none.
struct LayoutPolicy {
  /// The numbers are part of the format.
  enum class Mode : std::uint8_t { automatic = 0, none = 1, declared = 2 };

  Mode mode = Mode::automatic;
  bool is_closed = false;
  /// The size of the triple table when it was last searched for tables.
  std::uint64_t examined_rows = 0;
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

/// What a layout's tables are, and the ways to find them. Few commits change it.
struct TableDefinitions {
  Id rdf_type = no_id;
  std::vector<Table> tables;
  std::vector<Link> links;

  std::unordered_map<Id, std::size_t> link_by_property;
  std::unordered_map<Id, std::size_t> by_class;
  std::unordered_map<Id, std::vector<ColumnPlace>> by_property;
  std::vector<std::size_t> typical_columns;  ///< How many each table has.
  /// How many the tables before each have, and last how many all have.
  std::vector<std::size_t> columns_before{0};
  bool has_clusters = false;

  void append(Table table);
  void append(Link link);

  static TableDefinitions decode(std::string_view bytes);
  [[nodiscard]] std::string encode() const;
};

/// A store's property tables and their statistics. Copies share the definitions until one changes
/// them, which ends the life of the references that it has given out.
class TableLayout {
 public:
  static TableLayout of(const storage::State& state);
  void store_in(storage::Draft& draft) const;

  LayoutPolicy policy;

  /// The id of rdf:type. It may be no_id while no table has a class, and is never a column.
  [[nodiscard]] Id rdf_type() const { return definitions_->rdf_type; }
  void set_rdf_type(Id id) { edit().rdf_type = id; }

  [[nodiscard]] const std::vector<Table>& tables() const { return definitions_->tables; }
  /// Its columns may be in any order, which becomes that of their positions.
  void add(Table table);
  /// Changes the table's shape, so its rows must be written anew. They are shown after the others.
  void add_columns(std::size_t table, std::vector<Column> columns);
  [[nodiscard]] const std::vector<Link>& links() const { return definitions_->links; }
  void add(Link link) { edit().append(std::move(link)); }
  void remove_links(const std::set<Id>& properties);
  [[nodiscard]] const Link* link_of(Id property) const;
  /// Whether anything can refuse a write.
  [[nodiscard]] bool has_constraints() const;

  void rename_table(std::size_t table, std::string name);
  void rename_column(ColumnPlace place, std::string name);
  void rename_link(std::size_t link, std::string name);

  [[nodiscard]] const ColumnCounts& counts(ColumnPlace place) const {
    return counts_[index_of(place)];
  }
  ColumnCounts& counts(ColumnPlace place) { return counts_[index_of(place)]; }

  [[nodiscard]] storage::TableShape shape(std::size_t table) const;
  [[nodiscard]] std::optional<std::size_t> table_of_class(Id rdf_class) const;
  /// The columns for a property, in the order of their tables.
  [[nodiscard]] std::span<const ColumnPlace> columns_of(Id property) const;
  /// The clustered table that best fits a subject with these properties.
  [[nodiscard]] std::optional<std::size_t> cluster_for(IdSpan properties) const;

 private:
  TableDefinitions& edit();
  [[nodiscard]] std::size_t index_of(ColumnPlace place) const {
    return definitions_->columns_before[place.table] + place.column;
  }

  std::shared_ptr<const TableDefinitions> definitions_ = std::make_shared<TableDefinitions>();
  /// The page that the definitions were read from, unless they have been changed since.
  storage::PageNumber stored_at_{};
  std::vector<ColumnCounts> counts_;
};

}  // namespace quadrille::proptables
