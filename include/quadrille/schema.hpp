#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "quadrille/term.hpp"

namespace quadrille {

struct Input;

/// What a column's values are. A strict table enforces it; otherwise it only types the column.
struct ValueDefinition {
  enum class Kind : std::uint8_t { any, literal, resource };

  Kind kind = Kind::any;
  std::string datatype = {};  ///< An IRI, or empty for any.
  /// The table whose class each value has, in the same graph. Empty for none.
  std::string references = {};

  friend bool operator==(const ValueDefinition&, const ValueDefinition&) = default;
};

/// A property with at most one value for each row.
struct ColumnDefinition {
  std::string name = {};
  Term property = {};
  ValueDefinition values = {};
  bool not_null = false;
  /// Given to a row of a strict table that a write leaves without a value.
  std::optional<Term> default_value = {};
  /// A subject joins a table without a class by having most of the columns that are not rare.
  bool rare = false;

  friend bool operator==(const ColumnDefinition&, const ColumnDefinition&) = default;
};

/// A property table, with a row for each subject.
struct TableDefinition {
  std::string name = {};
  /// A subject with the classes of several tables lives in the first. Nothing for a clustered one.
  std::optional<Term> rdf_class = {};
  std::vector<ColumnDefinition> columns = {};
  /// Refuses what does not fit, which otherwise goes to the triple table. It needs a class.
  bool strict = false;

  friend bool operator==(const TableDefinition&, const TableDefinition&) = default;
};

/// A property with any number of values, seen as a table of its statements.
struct LinkDefinition {
  std::string name = {};
  Term property = {};
  std::string subject_name = "subject";
  ValueDefinition subjects = {};
  std::string object_name = "object";
  ValueDefinition objects = {};
  /// Without it, only the statements whose subject is in a strict table are checked.
  bool strict = false;

  friend bool operator==(const LinkDefinition&, const LinkDefinition&) = default;
};

/// A declared layout. Names are unique without regard to case, as SQL has them.
struct Schema {
  std::vector<TableDefinition> tables = {};
  std::vector<LinkDefinition> links = {};
  /// Refuses a subject that belongs to no table.
  bool closed = false;

  /// Reads a layout in the R3M vocabulary. Throws as read_rdf does, and RequestError, naming the
  /// table and the column, for one that makes no sense.
  static Schema read(const Input& input);
  /// Writes it as Turtle that read() takes back. Throws IoError if the stream fails.
  void write(std::ostream& out) const;

  friend bool operator==(const Schema&, const Schema&) = default;
};

/// Layouts that need no declaration.
enum class Layout : std::uint8_t {
  automatic,  ///< Tables are discovered as the data grows. A new store has this layout.
  none,       ///< There are no tables.
};

/// Keeps the layout that a store has.
struct SameLayout {};

/// A layout for a store, which remembers it. No layout changes the answer to any query.
using LayoutChoice = std::variant<SameLayout, Layout, Schema>;

}  // namespace quadrille
