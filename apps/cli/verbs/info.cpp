#include <ostream>

#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/writing.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "apps/notation/reports.hpp"

namespace quadrille::cli {
namespace {

struct InfoVerb {
  std::string store;
  std::string format = "text";

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void InfoVerb::declare(Syntax& syntax) {
  syntax.summary = "Show how much a store holds";
  add_read_store(syntax, store);
  syntax.add("--format", &format, "text (default) or json").takes("F").suggests({"text", "json"});
  syntax.examples = {"quadrille info shop.db --format json"};
}

void write_info_json(std::ostream& out, const StoreInfo& info) {
  out << '{' << notation::info_json_members(info) << "}\n";
}

void write_info_text(std::ostream& out, const StoreInfo& info) {
  out << "Quads             " << notation::count_text(info.quads) << '\n'
      << "Inferred          " << notation::count_text(info.inferred) << '\n'
      << "Named graphs      " << notation::count_text(info.named_graphs) << '\n'
      << "Dictionary terms  " << notation::count_text(info.terms) << '\n'
      << "Property tables   " << notation::count_text(info.tables) << '\n'
      << "Size              " << notation::size_text(info.bytes) << '\n'
      << "Format version    " << info.format_version << '\n';
}

ExitStatus InfoVerb::run(const StoreOptions& resources) const {
  if (!names_json(format) && !names_text(format)) {
    throw UsageError("--format takes text or json here, not '" + format + "'");
  }
  const auto write = names_json(format) ? write_info_json : write_info_text;
  const StoreInfo info = open_for_reading(store, resources).info();
  const StandardOutput output;
  write(output.stream(), info);
  output.finish();
  return ExitStatus::done;
}

}  // namespace

Verb info_verb() {
  return verb_of<InfoVerb>("info");
}

}  // namespace quadrille::cli
