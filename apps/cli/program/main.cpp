#include <csignal>
#include <iostream>

#include "apps/cli/syntax/parser.hpp"
#include "apps/cli/verbs.hpp"

int main(int argument_count, char** arguments) {
  namespace cli = quadrille::cli;
  std::ios::sync_with_stdio(false);
  // A closed pipe and a limit on the size of files are then failed writes like any other.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const std::vector<std::string> words(arguments + 1, arguments + argument_count);
  try {
    return static_cast<int>(cli::run_command_line(cli::quadrille_program(), words));
  } catch (const std::exception& failure) {
    return static_cast<int>(cli::report_failure(failure, words));
  }
}
