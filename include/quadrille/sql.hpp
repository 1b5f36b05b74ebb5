#pragma once

// SQL over a store's tables, from the library quadrille::sql.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "quadrille/output.hpp"
#include "quadrille/store.hpp"

namespace quadrille::sql {

class Database;
class Statement;

/// SQLite's five kinds of value.
using Null = std::monostate;
using Blob = std::vector<std::byte>;
using Value = std::variant<Null, std::int64_t, double, std::string, Blob>;
using Row = std::vector<Value>;

/// A syntax for rows.
enum class Format : std::uint8_t {
  table,  ///< Aligned text for people.
  csv,
  json,  ///< An array with an object for each row.
};

/// The result of a statement, computed as it is read, once. It keeps its connection open. Reading
/// throws whatever running the statement does.
class Rows {
 public:
  Rows(Rows&& other) noexcept;
  Rows& operator=(Rows&& other) noexcept;
  ~Rows();

  /// None for a statement that has no result.
  [[nodiscard]] const std::vector<std::string>& columns() const;
  /// The next row, or nothing at the end.
  std::optional<Row> next();
  /// Writes the remaining rows, and nothing if there are no columns. Of the options it heeds
  /// `spreadsheet_safe`. Throws IoError if the stream fails.
  void write(std::ostream& out, Format format, const WriteOptions& options = {});

  /// An input range of the remaining rows. Each call of begin() takes one, as next() does.
  auto begin() { return detail::StreamIterator<Rows, Row>(*this); }
  static std::default_sentinel_t end() { return {}; }

 private:
  friend class Connection;

  explicit Rows(std::unique_ptr<Statement> statement);

  std::unique_ptr<Statement> statement_;
};

/// How a statement is run.
struct StatementOptions {
  /// A value for each `?`.
  std::vector<Value> parameters = {};
  /// Ends the statement with CancelledError.
  std::stop_token stop = {};
};

/// Whether a connection may write.
enum class Access : std::uint8_t { read_write, read_only };

/// A SQL session on a store. Use it and its results from one thread at a time. Each statement, or
/// each BEGIN ... COMMIT, is one store transaction; one that is left open rolls back.
class Connection {
 public:
  /// Works on a store that this process has open, and keeps it open.
  explicit Connection(Store store, Access access = Access::read_write);
  /// Works beside other processes: it sees their commits, and is the store's writer only during a
  /// transaction that writes. An RDF file is loaded into memory and can only be read. Throws as
  /// Store::open and Store::load do.
  explicit Connection(const std::filesystem::path& store, const StoreOptions& options = {});

  /// Runs one statement. One that writes has done so on return, or has changed nothing. Throws
  /// SyntaxError, RequestError, ConstraintError, StoreInUseError and as reading a Snapshot does.
  Rows execute(std::string_view statement, const StatementOptions& options = {});
  /// Runs the first statement of a script, and moves `position` to the next or to the script's
  /// end. Throws as execute() does.
  Rows execute_at(std::string_view script, std::size_t& position,
                  const StatementOptions& options = {});

  /// The CREATE TABLE statement that describes each of the store's tables, by the table's name.
  [[nodiscard]] std::map<std::string, std::string> schema();

  /// Whether a BEGIN has yet to end.
  [[nodiscard]] bool is_in_transaction() const;
  /// What the commits since the last call had to report, such as the defaults that they added.
  Feedback take_feedback();
  /// The rows and index entries that this connection has looked at.
  [[nodiscard]] std::uint64_t rows_visited() const;

 private:
  std::shared_ptr<Database> database_;
};

/// Whether the text ends with a whole statement and its semicolon.
bool is_complete(std::string_view script);
/// Whether it has nothing but spaces, comments and semicolons.
bool is_blank(std::string_view script);

}  // namespace quadrille::sql
