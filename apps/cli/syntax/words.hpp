#pragma once

#include <string>
#include <vector>

#include "apps/cli/syntax/syntax.hpp"

namespace quadrille::cli {

/// An option or an argument as it was typed.
struct Mention {
  const Option* option;
  std::string name;  ///< Which may be the option's alias.
  std::string value;
};

/// Gives each of a verb's words to its option or argument. Throws UsageError if one has no place,
/// or if together they break a rule of the syntax. It keeps its place in getopt's globals, so a
/// process calls it once.
std::vector<Mention> mentions_in(std::vector<std::string> words, const Syntax& syntax);

}  // namespace quadrille::cli
