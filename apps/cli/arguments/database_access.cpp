#include "apps/cli/arguments/database_access.hpp"

#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/process/failure.hpp"
#include "quadrille/mapped.hpp"

namespace quadrille::cli {

#ifdef QUADRILLE_WITH_MAPPED

bool names_database(const std::string& argument) {
  return mapped::is_address(argument);
}

#else

bool names_database(const std::string& /*argument*/) {
  return false;
}

#endif

std::optional<Store> open_database(const std::string& argument,
                                   const std::optional<std::string>& mapping,
                                   [[maybe_unused]] StoreOptions options,
                                   [[maybe_unused]] OpenMode mode) {
  if (names_database(argument) != mapping.has_value()) {
    throw UsageError(
        mapping ? "--mapping is for a database: sqlite:FILE or postgresql://USER@HOST/DATABASE"
                : "a database needs --mapping FILE: what quadrille export printed, or what "
                  "quadrille map prints");
  }
#ifdef QUADRILLE_WITH_MAPPED
  if (mapping) {
    options.mode = mode;
    return mapped::open(argument, input_argument(*mapping), options);
  }
#endif
  return std::nullopt;
}

void require_database(const std::string& argument) {
  if (!names_database(argument) || argument == "sqlite:") {
    throw UsageError("a database is sqlite:FILE or postgresql://USER@HOST/DATABASE");
  }
}

void refuse_database(const std::string& argument) {
  if (names_database(argument)) {
    throw UsageError(
        "this verb needs a store; a database goes with query, update, load, dump, serve and map");
  }
}

}  // namespace quadrille::cli
