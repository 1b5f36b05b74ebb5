#include "apps/cli/syntax/parser.hpp"

#include <algorithm>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/syntax/help.hpp"
#include "apps/cli/syntax/spelling.hpp"
#include "apps/cli/syntax/words.hpp"

namespace quadrille::cli {
namespace {

ExitStatus print_text(const std::string& text) {
  const StandardOutput output;
  output.stream() << text;
  output.finish();
  return ExitStatus::done;
}

const Verb& verb_named(const Program& program, const std::string& name) {
  std::vector<std::string> names;
  for (const Verb& verb : program.verbs) {
    if (verb.name == name) {
      return verb;
    }
    names.push_back(verb.name);
  }
  const std::string cause = name.starts_with('-')
                                ? fmt::format("the verb comes first, before {}.", name)
                                : fmt::format("there is no verb '{}'.", name);
  throw UsageError(
      fmt::format("{}{}\nSee {} --help.", cause, spelling_advice(name, names), program.name));
}

bool asks_for_help(const std::vector<std::string>& words) {
  return std::any_of(words.begin(), std::ranges::find(words, "--"),
                     [](const std::string& word) { return word == "--help" || word == "-h"; });
}

void receive_words(const Program& program, const Verb& verb, std::vector<std::string> words) {
  std::vector<Mention> mentions;
  try {
    mentions = mentions_in(std::move(words), verb.syntax);
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("{}\n{}\nSee {} {} --help.", error.what(),
                                 usage_line(program, verb), program.name, verb.name));
  }
  for (const Mention& mention : mentions) {
    mention.option->receive(mention.value);
  }
}

}  // namespace

ExitStatus run_command_line(const Program& program, const std::vector<std::string>& words) {
  if (words.empty()) {
    std::cerr << help_text(program);
    return ExitStatus::wrong_usage;
  }
  const std::string& first = words.front();
  if (first == "--version") {
    return print_text(program.name + " " + program.version + "\n");
  }
  if (first == "--help" || first == "-h" || first == "help") {
    return print_text(words.size() == 1 ? help_text(program)
                                        : help_text(program, verb_named(program, words[1])));
  }
  const Verb& verb = verb_named(program, first);
  if (asks_for_help(words)) {
    return print_text(help_text(program, verb));
  }
  receive_words(program, verb, {words.begin() + 1, words.end()});
  return verb.run();
}

}  // namespace quadrille::cli
