#include <iostream>

#include "apps/cli/database_access.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/verbs.hpp"
#include "quadrille/mapped.hpp"

namespace quadrille::cli {

ExitStatus MapVerb::run(const Resources& /*resources*/) const {
  require_database(database);
  StandardOutput output;
  const std::vector<std::string> omissions = mapped::write_mapping(
      database, output.stream(), base ? mapped::MapOptions{*base} : mapped::MapOptions());
  output.finish();
  for (const std::string& omission : omissions) {
    std::cerr << "quadrille: " << omission << '\n';
  }
  return ExitStatus::done;
}

}  // namespace quadrille::cli
