#include "apps/cli/syntax/help.hpp"

#include <fmt/core.h>

namespace quadrille::cli {
namespace {

std::string help_entry(const std::string& term, const std::string& help, std::size_t width) {
  const std::string indent = "\n" + std::string(width + 4, ' ');
  std::string text = fmt::format("  {:{}}{}", term, width, term.size() > width ? indent : "  ");
  for (const char letter : help) {
    text += letter == '\n' ? indent : std::string(1, letter);
  }
  return text + '\n';
}

std::string help_ending(const std::string& notes, const std::vector<std::string>& examples) {
  std::string text = notes.empty() ? "" : "\n" + notes + "\n";
  text += examples.size() == 1 ? "\nExample:\n" : "\nExamples:\n";
  for (const std::string& example : examples) {
    text += "  " + example + "\n";
  }
  return text;
}

}  // namespace

std::string usage_line(const Program& program, const Verb& verb) {
  return fmt::format("Usage: {} {} {}", program.name, verb.name, verb.syntax.usage());
}

std::string help_text(const Program& program) {
  constexpr std::size_t verb_width = 10;
  std::string text = fmt::format(
      "{1}.\nUsage: {0} VERB ...\n       {0} [VERB] --help\n       {0} --version\n\nVerbs:\n",
      program.name, program.summary);
  for (const Verb& verb : program.verbs) {
    text += help_entry(verb.name, verb.syntax.summary, verb_width);
  }
  return text +
         help_ending(program.notes + "\n\nExit status: " + program.statuses, program.examples);
}

std::string help_text(const Program& program, const Verb& verb) {
  constexpr std::size_t option_width = 24;
  std::string text = fmt::format("{}.\n{}\n", verb.syntax.summary, usage_line(program, verb));
  for (const std::string& heading : verb.syntax.headings()) {
    text += "\n" + heading + ":\n";
    for (const Option& option : verb.syntax.options) {
      if (option.heading == heading) {
        text += help_entry(option.synopsis(), option.description(), option_width);
      }
    }
  }
  return text + help_ending(verb.syntax.notes, verb.syntax.examples);
}

}  // namespace quadrille::cli
