#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "extensions/mapped/database/catalog.hpp"

namespace quadrille::mapped {

struct Blob {
  std::string bytes;

  friend auto operator<=>(const Blob&, const Blob&) = default;
};

using Null = std::monostate;
/// A value as SQLite stores it. PostgreSQL's are all in their text form.
using Cell = std::variant<Null, std::int64_t, double, std::string, Blob>;
using Row = std::vector<Cell>;

inline bool is_null(const Cell& cell) {
  return std::holds_alternative<Null>(cell);
}

struct Parameter {
  Cell value;
  ColumnType type = ColumnType::text;

  friend bool operator==(const Parameter&, const Parameter&) = default;
};

struct Statement {
  std::string text;
  std::vector<Parameter> parameters;

  /// With its parameters, on one line.
  [[nodiscard]] std::string to_string() const;
};

/// A piece of SQL with its parameters. Text that is not a literal of the program can enter only as
/// a quoted name or as a parameter.
class Sql {
 public:
  Sql() = default;
  template <std::size_t Size>
  Sql(const char (&keywords)[Size]) : text_(keywords, Size - 1) {}

  static Sql name(std::string_view name);
  /// A table, as FROM and UPDATE name it.
  static Sql rows_of(const Table& table) {
    return (table.has_heirs ? Sql("ONLY ") : Sql()) + name(table.name);
  }
  static Sql number(std::uint64_t number);
  static Sql parameter(Cell value, ColumnType type);
  static Sql text(std::string value) { return parameter(std::move(value), ColumnType::text); }
  static Sql join(std::span<const Sql> parts, const Sql& separator);
  /// Quoted, with commas between them.
  static Sql names(std::span<const std::string> names);

  [[nodiscard]] bool empty() const { return text_.empty(); }
  Sql& operator+=(const Sql& more);
  friend Sql operator+(Sql left, const Sql& right) { return std::move(left += right); }

  /// Numbers the parameters, equal ones alike.
  [[nodiscard]] Statement finish(Dialect dialect) const;

 private:
  std::string text_;  // With a zero byte for each parameter.
  std::vector<Parameter> parameters_;
};

}  // namespace quadrille::mapped
