#include "apps/cli/syntax/parser.hpp"

#include <algorithm>
#include <iostream>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/syntax/help.hpp"
#include "apps/cli/syntax/spelling.hpp"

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

CLI::Option* declare_option(CLI::App& parser, const Option& option) {
  const std::string names = option.name + (option.alias.empty() ? "" : "," + option.alias);
  if (option.is_switch()) {
    return parser.add_flag_callback(names, [&option] { option.receive(""); });
  }
  CLI::Option* declared = parser.add_option(names, [&option](const CLI::results_t& values) {
    if (values.size() > 1 && !option.repeats()) {
      throw UsageError(option.name + " may be given only once");
    }
    std::ranges::for_each(values, [&](const std::string& value) { option.receive(value); });
    return true;
  });
  if (option.repeats() && option.is_positional()) {
    declared->expected(1, -1)->allow_extra_args();
  }
  return declared->take_all()->required(option.is_required);
}

void declare_syntax(CLI::App& parser, const Syntax& syntax) {
  for (const Option& option : syntax.options) {
    declare_option(parser, option);
  }
  for (const Option& option : syntax.options) {
    for (const std::string& other : option.excluded) {
      parser.get_option(option.name)->excludes(other);
    }
    for (const std::string& other : option.needed) {
      parser.get_option(option.name)->needs(other);
    }
  }
}

/// What is wrong with the words that the syntax has no place for.
std::string objection_to(const std::vector<std::string>& extras, const Syntax& syntax) {
  const auto unknown = std::ranges::find_if(extras, [](const std::string& word) {
    return word.starts_with('-') && word != "-" && word != "--";
  });
  if (unknown == extras.end()) {
    return fmt::format(
        "'{}' is one argument too many. Text with spaces needs quotes, and output goes to a file "
        "by >.",
        extras.at(extras.front() == "--" ? 1 : 0));
  }
  std::vector<std::string> names;
  for (const Option& option : syntax.options) {
    names.push_back(option.name);
  }
  const std::string name = unknown->substr(0, unknown->find('='));
  return fmt::format("there is no option {}.{}", name, spelling_advice(name, names));
}

/// False if the words ask for help instead.
bool receive_words(const Program& program, const Verb& verb, std::vector<std::string> words) {
  CLI::App parser;
  declare_syntax(parser, verb.syntax);
  try {
    std::ranges::reverse(words);
    parser.parse(words);
    return true;
  } catch (const CLI::CallForHelp&) {
    return false;
  } catch (const CLI::ArgumentMismatch& error) {
    const std::string_view message = error.what();
    throw UsageError(fmt::format("{} needs a value\nSee {} {} --help.",
                                 message.substr(0, message.find(':')), program.name, verb.name));
  } catch (const CLI::ParseError& error) {
    const std::string cause =
        parser.remaining_size() > 0 ? objection_to(parser.remaining(), verb.syntax) : error.what();
    throw UsageError(fmt::format("{}\n{}\nSee {} {} --help.", cause, usage_line(program, verb),
                                 program.name, verb.name));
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
  return receive_words(program, verb, {words.begin() + 1, words.end()})
             ? verb.run()
             : print_text(help_text(program, verb));
}

}  // namespace quadrille::cli
