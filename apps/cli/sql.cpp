#include <filesystem>

#include "apps/cli/arguments.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/sql_shell.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"

namespace quadrille::cli {
namespace {

sql::Connection connect_to(const std::string& store, const StoreOptions& options) {
  std::error_code reported_on_opening;
  if (store != standard_input_argument &&
      std::filesystem::is_directory(store, reported_on_opening)) {
    return sql::Connection(store, options);
  }
  return sql::Connection(open_for_reading(store, options), sql::Access::read_only);
}

}  // namespace

ExitStatus SqlVerb::run(const Resources& resources) const {
  const sql::Format chosen_format = sql_format_argument(format);
  const std::string text = statements.value_or(std::string(standard_input_argument));
  require_standard_input_once(std::array{store, text});

  SqlShell shell(connect_to(store, store_options(resources)), chosen_format,
                 {.spreadsheet_safe = spreadsheet_safe});
  if (text == standard_input_argument) {
    shell.run_standard_input();
  } else {
    shell.run_text(text);
  }
  return ExitStatus::done;
}

}  // namespace quadrille::cli
