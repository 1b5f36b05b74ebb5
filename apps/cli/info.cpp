#include <ostream>

#include "apps/cli/arguments.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "apps/notation/reports.hpp"

namespace quadrille::cli {
namespace {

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

}  // namespace

ExitStatus InfoVerb::run(const Resources& resources) const {
  const auto write = asks_for_json(format) ? write_info_json : write_info_text;
  const StoreInfo info = open_for_reading(store, store_options(resources)).info();
  StandardOutput output;
  write(output.stream(), info);
  output.finish();
  return ExitStatus::done;
}

}  // namespace quadrille::cli
