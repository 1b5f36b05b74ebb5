#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What a database says of its own schema.
namespace quadrille::mapped {

enum class Dialect : std::uint8_t { sqlite, postgresql };

/// In SQLite, what a column is declared as. It may hold anything.
enum class ColumnType : std::uint8_t {
  integer,
  float64,
  float32,
  decimal,
  boolean,
  date,
  timestamp,
  zoned_timestamp,
  time,
  text,
  padded_text,
  uuid,
  binary,
  other,  ///< Read and compared as its text.
};

struct Column {
  std::string name;
  Dialect dialect = Dialect::sqlite;
  ColumnType type = ColumnType::text;
  bool is_required = false;
  /// Whether the database gives it a value when an INSERT does not.
  bool has_default = false;
  /// That value, if it is a constant: a numeral, a truth value or the content of a string.
  std::optional<std::string> constant_default;
  bool is_generated = false;
  /// Whether `=` may hold for texts that differ.
  bool has_collation = false;
  /// Whether SQLite stores a text that looks like a number as that number.
  bool converts_numerals = false;
  /// The bits of an integer, the characters of a text, or the digits of a decimal.
  std::optional<unsigned> size;
  std::optional<unsigned> fraction_digits;
};

struct ForeignKey {
  std::vector<std::string> columns;
  std::string table;
  std::vector<std::string> targets;
};

struct Table {
  std::string name;
  std::vector<Column> columns;
  /// The sets of columns that are unique. The primary key comes first.
  std::vector<std::vector<std::string>> keys;
  std::vector<ForeignKey> foreign_keys;
  bool is_view = false;
  /// False where keys cannot be declared: in a view, or across servers.
  bool knows_keys = true;
  /// Whether an INSERT must insist on giving a key that the database would number itself.
  bool has_identity = false;
  /// Whether other tables inherit from it, whose rows are not its own.
  bool has_heirs = false;
  double estimated_rows = 0;

  /// By its exact name, or else by the only one that differs in case alone. Null if there is none.
  [[nodiscard]] const Column* find(std::string_view column) const;
};

struct Catalog {
  Dialect dialect = Dialect::sqlite;
  std::vector<Table> tables;
  /// Whether the bytes of its texts are in the order of their code points.
  bool has_ordered_text = true;

  /// As Table::find().
  [[nodiscard]] const Table* find(std::string_view table) const;
};

/// The value of an expression such as `5`, `true` or `'it''s'::text`, and of no other kind.
std::optional<std::string> constant_of_default(std::string_view expression);

}  // namespace quadrille::mapped
