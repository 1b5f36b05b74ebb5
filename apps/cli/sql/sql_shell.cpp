#include "apps/cli/sql/sql_shell.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <iostream>
#include <sstream>
#include <utility>

#include <poll.h>
#include <strings.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "apps/cli/arguments/writing.hpp"
#include "apps/cli/process/failure.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/process/standard_input.hpp"
#include "apps/cli/process/standard_output.hpp"

namespace quadrille::cli {
namespace {

constexpr const char* shell_help = R"(A statement ends with a semicolon, and may span lines.
.tables                  Lists the tables
.schema [TABLE]          Shows their columns, types and properties
.mode table|csv|json     Sets the format of results
.help                    Shows this
.quit                    Ends the session, as does Ctrl-D
)";

constexpr const char* tables_hint = "; the command .tables lists them";

/// Prompts, and waits for a line or the end of input. Throws CancelledError for Ctrl-C.
void await_typing(const char* prompt) {
  // The signal may go to any thread, and before the wait has begun, so it is noted in an event.
  static const int interruptions = ::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  eventfd_t earlier = 0;
  ::eventfd_read(interruptions, &earlier);
  std::signal(SIGINT, [](int /*signal*/) { ::eventfd_write(interruptions, 1); });
  std::cerr << prompt << std::flush;
  std::array<pollfd, 2> awaited = {
      {{.fd = interruptions, .events = POLLIN}, {.fd = STDIN_FILENO, .events = POLLIN}}};
  while (::poll(awaited.data(), awaited.size(), -1) < 0 && errno == EINTR) {
  }
  if (awaited.front().revents != 0) {
    std::cerr << '\n';
    throw CancelledError("the statement was dropped; .quit or Ctrl-D ends the session");
  }
}

/// The same error in a text that has some more lines before it.
SyntaxError moved_down(const SyntaxError& error, std::size_t lines, const std::string& text) {
  std::istringstream stream(text);
  std::string line_text;
  for (std::uint64_t line = 0; line < error.location().line; ++line) {
    std::getline(stream, line_text);
  }
  SourceLocation location = error.location();
  location.line += lines;
  return {error.cause(), location, line_text};
}

}  // namespace

sql::Format sql_format_argument(const std::string& name) {
  if (names_text(name)) {
    return sql::Format::table;
  }
  if (name == "csv" || name == "text/csv") {
    return sql::Format::csv;
  }
  if (names_json(name)) {
    return sql::Format::json;
  }
  throw UsageError("the format of SQL results is table, csv or json, not '" + name + "'");
}

SqlShell::SqlShell(sql::Connection connection, sql::Format format, WriteOptions writing)
    : connection_(std::move(connection)), format_(format), writing_(std::move(writing)) {}

void SqlShell::run_text(std::string_view script) {
  std::istringstream lines{std::string(script)};
  for (std::string line; !has_quit_ && std::getline(lines, line);) {
    take_line(line, lines.peek() == EOF);
  }
  finish();
}

void SqlShell::run_standard_input() {
  if (::isatty(STDIN_FILENO) != 0) {
    converse();
  } else {
    for (std::string line; !has_quit_ && std::getline(standard_input(), line);) {
      take_line(line);
    }
  }
  finish();
}

void SqlShell::converse() {
  std::cerr << "Enter SQL ending with a semicolon, or .help\n";
  while (!has_quit_) {
    try {
      await_typing(pending_.empty() ? "sql> " : "...> ");
      std::string line;
      if (!std::getline(std::cin, line)) {
        std::cerr << '\n';
        return;
      }
      lines_ = pending_.empty() ? 0 : lines_;
      take_line(line);
    } catch (const std::exception& failure) {
      pending_.clear();
      report_failure(failure);
    }
  }
}

void SqlShell::take_line(std::string_view line, bool is_last) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (lines_++ == 0 && line.starts_with(byte_order_mark)) {
    line.remove_prefix(byte_order_mark.size());
  }
  if (pending_.empty()) {
    lines_before_pending_ = lines_ - 1;
    const std::size_t start = line.find_first_not_of(" \t");
    if (start != std::string_view::npos && line[start] == '.') {
      run_command(line, is_last);
      return;
    }
  }
  pending_.append(line).append("\n");
  if (line.find(';') != std::string_view::npos && sql::is_complete(pending_)) {
    run_pending(is_last);
  } else if (sql::is_blank(pending_) && sql::is_complete(';' + pending_)) {
    pending_.clear();
  }
}

void SqlShell::run_pending(bool is_last) {
  const std::string script = std::exchange(pending_, {});
  try {
    run_statements(script, is_last);
  } catch (const SyntaxError& error) {
    throw moved_down(error, lines_before_pending_, script);
  } catch (const RequestError& error) {
    // SQLite has no code for this error but its words.
    if (std::string_view(error.what()).starts_with("no such table")) {
      throw RequestError(error.what() + std::string(tables_hint));
    }
    throw;
  }
}

void SqlShell::run_statements(const std::string& script, bool is_last) {
  const Interruption interruption;
  for (std::size_t position = 0; position < script.size();) {
    sql::Rows rows = connection_.execute_at(script, position, {.stop = interruption.token()});
    const StandardOutput output(status_if_unread(is_last && position == script.size()));
    rows.write(output.stream(), format_, writing_);
    output.finish();
    std::cerr << connection_.take_feedback().to_string();
    if (Interruption::has_happened() && position < script.size()) {
      throw CancelledError("cancelled between two statements");
    }
  }
}

void SqlShell::run_command(std::string_view line, bool is_last) {
  std::istringstream words{std::string(line.substr(0, line.find_last_not_of(" \t\r;") + 1))};
  std::string command;
  std::string argument;
  std::getline(words >> command >> std::ws, argument);
  const StandardOutput output(status_if_unread(is_last));
  if (command == ".quit" || command == ".exit") {
    has_quit_ = true;
  } else if (command == ".help") {
    output.stream() << shell_help;
  } else if (command == ".mode") {
    format_ = sql_format_argument(argument);
  } else if (command == ".tables" || command == ".schema") {
    std::map<std::string, std::string> tables = connection_.schema();
    std::erase_if(tables, [&](const auto& table) {
      return !argument.empty() && ::strcasecmp(table.first.c_str(), argument.c_str()) != 0;
    });
    if (tables.empty()) {
      throw RequestError("no such table: " + argument + tables_hint);
    }
    for (const auto& [name, description] : tables) {
      output.stream() << (command == ".tables" ? name : description) << '\n';
    }
  } else {
    throw RequestError("there is no command " + command + "; .help lists them");
  }
  output.finish();
}

/// A reader that goes away ends the process as a success, which it is only with no work left.
std::optional<ExitStatus> SqlShell::status_if_unread(bool is_last) const {
  const bool is_done = is_last && !connection_.is_in_transaction();
  return is_done ? std::optional(ExitStatus::done) : std::nullopt;
}

void SqlShell::finish() {
  run_pending(true);
  if (connection_.is_in_transaction()) {
    throw RequestError("the transaction had no COMMIT, and was rolled back");
  }
}

}  // namespace quadrille::cli
