#pragma once

#include <functional>
#include <string>
#include <vector>

#include "apps/cli/process/failure.hpp"
#include "apps/cli/syntax/syntax.hpp"

namespace quadrille::cli {

struct Verb {
  std::string name;
  Syntax syntax;
  /// Acts on what the syntax has received. Throws what the library does, and UsageError.
  std::function<ExitStatus()> run;
};

struct Program {
  std::string name;
  std::string version;
  std::string summary;
  std::string notes;
  std::string statuses;
  std::vector<std::string> examples;
  std::vector<Verb> verbs;
};

}  // namespace quadrille::cli
