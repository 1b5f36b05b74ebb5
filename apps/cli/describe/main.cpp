// Writes the manual page and the completion script, as a step of the build.

#include <fstream>
#include <iostream>

#include "apps/cli/describe/completion.hpp"
#include "apps/cli/describe/manual_page.hpp"
#include "apps/cli/verbs.hpp"

int main(int argument_count, char** arguments) {
  if (argument_count != 3) {
    std::cerr << "usage: quadrille_describe MANUAL_PAGE COMPLETION_SCRIPT\n";
    return 2;
  }
  const quadrille::cli::Program program = quadrille::cli::quadrille_program();
  std::ofstream page(arguments[1]);
  std::ofstream script(arguments[2]);
  page << quadrille::cli::manual_page(program) << std::flush;
  script << quadrille::cli::completion_script(program) << std::flush;
  return page && script ? 0 : 3;
}
