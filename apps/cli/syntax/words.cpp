// CLI11 does not serve here. It takes the word after `--flag=` for the value, and a name in square
// brackets for a list, so an unset variable or an odd file name would change what a verb does.

#include "apps/cli/syntax/words.hpp"

#include <algorithm>

#include <fmt/core.h>
#include <getopt.h>

#include "apps/cli/process/failure.hpp"
#include "apps/cli/syntax/spelling.hpp"

namespace quadrille::cli {
namespace {

/// For getopt_long, which keeps pointers into the syntax.
std::vector<::option> long_options_of(const Syntax& syntax) {
  std::vector<::option> table;
  for (const Option& option : syntax.options) {
    for (const std::string* name : {&option.name, &option.alias}) {
      if (name->starts_with("--")) {
        table.push_back({.name = name->c_str() + 2,
                         .has_arg = option.is_switch() ? no_argument : required_argument});
      }
    }
  }
  table.emplace_back();
  return table;
}

/// By its whole name: an abbreviation would stop working when a later release adds an option.
const Option& option_named(const std::string& name, const Syntax& syntax) {
  std::vector<std::string> names;
  for (const Option& option : syntax.options) {
    if (option.name == name || option.alias == name) {
      return option;
    }
    names.insert(names.end(), {option.name, option.alias});
  }
  throw UsageError(fmt::format("there is no option {}.{}", name, spelling_advice(name, names)));
}

/// Adds the options to `mentions`, and returns the other words.
std::vector<std::string> take_options(std::vector<std::string> words, const Syntax& syntax,
                                      std::vector<Mention>& mentions) {
  words.insert(words.begin(), "the verb");
  std::vector<char*> pointers;
  pointers.reserve(words.size());
  for (std::string& word : words) {
    pointers.push_back(word.data());
  }
  const std::vector<::option> table = long_options_of(syntax);
  // The dash has other words returned in order, as `other_word`. The colon keeps it from printing.
  const auto next = [&] {
    return ::getopt_long(static_cast<int>(words.size()), pointers.data(), "-:", table.data(),
                         nullptr);
  };
  constexpr int other_word = 1;
  std::vector<std::string> others;
  for (int index = optind, found = next(); found != -1; index = optind, found = next()) {
    const std::string& word = words[index];
    if (found == other_word) {
      others.push_back(word);
      continue;
    }
    const std::string name = word.substr(0, word.find('='));
    const Option& option = option_named(name, syntax);
    if (found != 0) {
      throw UsageError(name + (option.is_switch() ? " takes no value" : " needs a value"));
    }
    mentions.push_back({&option, name, option.is_switch() ? "" : optarg});
  }
  others.insert(others.end(), words.begin() + optind, words.end());
  return others;
}

void take_arguments(const std::vector<std::string>& words, const Syntax& syntax,
                    std::vector<Mention>& mentions) {
  auto word = words.begin();
  for (const Option& option : syntax.options) {
    for (bool has_room = option.is_positional(); has_room && word != words.end(); ++word) {
      mentions.push_back({&option, option.name, *word});
      has_room = option.repeats();
    }
  }
  if (word != words.end()) {
    throw UsageError(
        fmt::format("'{}' is one argument too many. Text with spaces needs quotes, and output goes "
                    "to a file by >.",
                    *word));
  }
}

void require_rules(const Syntax& syntax, const std::vector<Mention>& mentions) {
  const auto count_of = [&](const std::string& name) {
    return std::ranges::count_if(mentions, [&](auto& each) { return each.option->name == name; });
  };
  for (const Option& option : syntax.options) {
    if (option.is_required && count_of(option.name) == 0) {
      throw UsageError(option.name + " is required");
    }
  }
  for (const auto& [option, name, value] : mentions) {
    if (!option->repeats() && !option->is_switch() && count_of(option->name) > 1) {
      throw UsageError(name + " may be given only once");
    }
    if (value.empty() && !option->is_switch() && !option->may_be_empty) {
      throw UsageError(name + " needs a value, and was given an empty one");
    }
    for (const std::string& other : option->excluded) {
      if (count_of(other) > 0) {
        throw UsageError(fmt::format("{} excludes {}; give one of them", name, other));
      }
    }
    for (const std::string& other : option->needed) {
      if (count_of(other) == 0) {
        throw UsageError(fmt::format("{} requires {}", name, other));
      }
    }
  }
}

}  // namespace

std::vector<Mention> mentions_in(std::vector<std::string> words, const Syntax& syntax) {
  std::vector<Mention> mentions;
  take_arguments(take_options(std::move(words), syntax, mentions), syntax, mentions);
  require_rules(syntax, mentions);
  return mentions;
}

}  // namespace quadrille::cli
