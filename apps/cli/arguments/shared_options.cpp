#include "apps/cli/arguments/shared_options.hpp"

namespace quadrille::cli {

void add_written_store(Syntax& syntax, std::string& store) {
  syntax.add("STORE", &store, "The store's directory, created if need be").required();
}

void add_read_store(Syntax& syntax, std::string& store) {
  syntax.add("STORE", &store, "A store's directory, an RDF file or folder, or -").required();
}

void add_existing_store(Syntax& syntax, std::string& store) {
  syntax.add("STORE", &store, "A store's directory").required();
}

void add_mapping([[maybe_unused]] Syntax& syntax,
                 [[maybe_unused]] std::optional<std::string>& mapping) {
#ifdef QUADRILLE_WITH_MAPPED
  syntax.add("--mapping", &mapping, "In R3M, for a STORE that is sqlite:FILE or postgresql://...")
      .takes("FILE");
#endif
}

void add_keep(Syntax& syntax, std::optional<std::uint32_t>& keep) {
  syntax.add("--keep", &keep, "Removes all but the latest N backups").takes("N").up_to(1'000'000);
}

void add_timeout(Syntax& syntax, std::optional<double>& seconds) {
  syntax.add("--timeout", &seconds, "Gives up after so long").takes("SECONDS");
}

void add_base(Syntax& syntax, std::string& base) {
  syntax.add("--base", &base, "Resolves relative IRIs (default: the file's own IRI)").takes("IRI");
}

void add_spreadsheet_safe(Syntax& syntax, bool& is_wanted) {
  syntax.add("--spreadsheet-safe", &is_wanted,
             "Keeps a csv cell that starts with = + - or @ from being a formula");
}

void add_layout(Syntax& syntax, std::optional<std::string>& layout) {
  syntax
      .add("--layout", &layout,
           "Discovers property tables, has none, or has those that an R3M file declares\n"
           "(default: as the store has it; auto for a new one)")
      .takes("auto|none|FILE");
}

}  // namespace quadrille::cli
