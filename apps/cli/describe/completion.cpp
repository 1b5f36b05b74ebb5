#include "apps/cli/describe/completion.hpp"

#include <fmt/format.h>

namespace quadrille::cli {
namespace {

constexpr const char* completion_template =
    R"(# Completion of {name}'s verbs, options and values. Anything else is taken for a file's name.
_{name}() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} verb=${{COMP_WORDS[1]}} words=
  if [[ $COMP_CWORD == 1 || $verb == help ]]; then
    words='{verbs} help --help --version'
  elif [[ $word == -* ]]; then
    case $verb in
{options}    esac
  else
    case "$verb ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{values}    esac
  fi
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _{name} {name}
)";

std::string completion_case(const std::string& label, const std::vector<std::string>& words) {
  return fmt::format("    '{}') words='{}' ;;\n", label, fmt::join(words, " "));
}

}  // namespace

std::string completion_script(const Program& program) {
  std::vector<std::string> verbs;
  std::string options;
  std::string values;
  for (const Verb& verb : program.verbs) {
    verbs.push_back(verb.name);
    std::vector<std::string> names{"--help"};
    for (const Option& option : verb.syntax.options) {
      for (const std::string& name : {option.name, option.alias}) {
        if (!name.starts_with("--")) {
          continue;
        }
        names.push_back(name);
        if (!option.suggestions.empty()) {
          values += completion_case(verb.name + " " + name, option.suggestions);
        }
      }
    }
    options += completion_case(verb.name, names);
  }
  return fmt::format(fmt::runtime(completion_template), fmt::arg("name", program.name),
                     fmt::arg("verbs", fmt::format("{}", fmt::join(verbs, " "))),
                     fmt::arg("options", options), fmt::arg("values", values));
}

}  // namespace quadrille::cli
