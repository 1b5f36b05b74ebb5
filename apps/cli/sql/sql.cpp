
#include <array>

#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/sql/sql_shell.hpp"
#include "apps/cli/verbs.hpp"

namespace quadrille::cli {
namespace {

struct SqlVerb {
  std::string store;
  std::optional<std::string> statements;
  std::optional<std::string> file;
  std::string format = "table";
  bool spreadsheet_safe = false;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void SqlVerb::declare(Syntax& syntax) {
  syntax.summary = "Read and write the tables in SQL";
  add_read_store(syntax, store);
  syntax.add("SQL", &statements, "Without it, a prompt or a script on standard input").or_empty();
  syntax.add("--file", &file, "Reads the SQL from a file").takes("FILE").excludes("SQL");
  syntax.add("--format", &format, "table (default), csv or json")
      .takes("F")
      .suggests({"table", "csv", "json"});
  add_spreadsheet_safe(syntax, spreadsheet_safe);
  syntax.examples = {
      "quadrille sql shop.db .schema",
      "quadrille sql shop.db 'SELECT vendor, count(*) FROM offer GROUP BY vendor' --format csv",
      "quadrille sql shop.db < prices.sql"};
}

sql::Connection connect_to(const std::string& store, const StoreOptions& options) {
  if (!names_documents(store)) {
    require_store_path(store);
    return sql::Connection(store, options);
  }
  return sql::Connection(open_for_reading(store, options), sql::Access::read_only);
}

ExitStatus SqlVerb::run(const StoreOptions& resources) const {
  const sql::Format chosen_format = sql_format_argument(format);
  const std::string text = statements.value_or(file.value_or(std::string(standard_input_argument)));
  require_standard_input_once(std::array{store, text});

  SqlShell shell(connect_to(store, resources), chosen_format,
                 {.spreadsheet_safe = spreadsheet_safe});
  if (text == standard_input_argument) {
    shell.run_standard_input();
  } else {
    shell.run_text(file ? read_text(input_argument(*file)) : text);
  }
  return ExitStatus::done;
}

}  // namespace

Verb sql_verb() {
  return verb_of<SqlVerb>("sql");
}

}  // namespace quadrille::cli
