#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "extensions/sql/database.hpp"

namespace quadrille::sql {

/// What is behind Rows: a statement that is running.
class Statement {
 public:
  /// Runs up to the first row, and a statement that writes to its end. `handle` may be null.
  Statement(std::shared_ptr<Database> database, StatementHandle handle,
            const StatementOptions& options);

  [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }
  std::optional<Row> next();

 private:
  void bind(const std::vector<Value>& parameters);
  /// Adds a row to those that are ready, or ends the statement.
  void advance();

  std::shared_ptr<Database> database_;
  StatementHandle handle_;  // Null once it has ended.
  std::stop_token stop_;
  std::vector<std::string> columns_;
  std::deque<Row> ready_;
};

}  // namespace quadrille::sql
