#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "apps/cli/process/failure.hpp"
#include "quadrille/sql.hpp"

namespace quadrille::cli {

/// Throws UsageError for any name but table, csv and json.
sql::Format sql_format_argument(const std::string& name);

/// Runs lines of SQL and of dot commands, and prints the results. A script ends at its first
/// failure, by throwing it; so does one that leaves a transaction open, which rolls back.
class SqlShell {
 public:
  SqlShell(sql::Connection connection, sql::Format format, WriteOptions writing);

  void run_text(std::string_view script);
  /// On a terminal it prompts, and goes on after a failure.
  void run_standard_input();

 private:
  void converse();
  void take_line(std::string_view line, bool is_last = false);
  void run_pending(bool is_last);
  void run_statements(const std::string& script, bool is_last);
  void run_command(std::string_view line, bool is_last);
  [[nodiscard]] std::optional<ExitStatus> status_if_unread(bool is_last) const;
  void finish();

  sql::Connection connection_;
  sql::Format format_;
  WriteOptions writing_;
  std::string pending_;  // The lines of an unfinished statement.
  std::size_t lines_ = 0;
  std::size_t lines_before_pending_ = 0;
  bool has_quit_ = false;
};

}  // namespace quadrille::cli
