#include "apps/cli/syntax/syntax.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <sstream>

#include <fmt/format.h>

#include "apps/cli/process/failure.hpp"

namespace quadrille::cli {
namespace {

template <typename Number>
std::optional<Number> number_typed(const std::string& typed) {
  Number number{};
  const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), number);
  const bool is_whole_text = error == std::errc() && end == typed.data() + typed.size();
  return is_whole_text ? std::optional(number) : std::nullopt;
}

/// Turns what was typed into each kind of target.
struct Receiver {
  const Option& option;
  const std::string& typed;

  void operator()(bool* target) const { *target = true; }
  void operator()(std::string* target) const { *target = typed; }
  void operator()(std::optional<std::string>* target) const { *target = typed; }
  void operator()(std::vector<std::string>* target) const { target->push_back(typed); }

  void operator()(std::optional<double>* target) const {
    const std::optional<double> number = number_typed<double>(typed);
    if (!number || std::isnan(*number) || *number <= 0) {
      throw UsageError(
          fmt::format("{} takes a number of seconds above 0, not '{}'", option.name, typed));
    }
    *target = number;
  }

  template <typename Count>
  void operator()(std::optional<Count>* target) const {
    const std::optional<Count> count = number_typed<Count>(typed);
    if (!count || *count == 0 || *count > option.most) {
      throw UsageError(fmt::format("{} takes a whole number from 1 to {}, not '{}'", option.name,
                                   option.most, typed));
    }
    *target = count;
  }
};

bool has_placeholder(const std::string& value) {
  return std::ranges::any_of(value, [](unsigned char letter) { return std::isupper(letter); });
}

}  // namespace

Option& Option::takes(std::string description) {
  value = std::move(description);
  if (value.find('|') != std::string::npos) {
    std::istringstream alternatives(value);
    for (std::string word; std::getline(alternatives, word, '|');) {
      if (!has_placeholder(word)) {
        suggestions.push_back(word);
      }
    }
  }
  return *this;
}

Option& Option::suggests(std::vector<std::string> words) {
  suggestions = std::move(words);
  return *this;
}

Option& Option::up_to(std::uint64_t limit) {
  most = limit;
  return *this;
}

Option& Option::required() {
  is_required = true;
  return *this;
}

Option& Option::or_empty() {
  may_be_empty = true;
  return *this;
}

Option& Option::also_called(std::string other_name) {
  alias = std::move(other_name);
  return *this;
}

Option& Option::under(std::string title) {
  heading = std::move(title);
  return *this;
}

Option& Option::excludes(std::string other) {
  excluded.push_back(std::move(other));
  return *this;
}

Option& Option::needs(std::string other) {
  needed.push_back(std::move(other));
  return *this;
}

std::string Option::synopsis() const {
  return name + (alias.empty() ? "" : ", " + alias) + (value.empty() ? "" : " " + value) +
         (repeats() && is_positional() ? "..." : "");
}

std::string Option::description() const {
  return repeats() && !is_positional() ? help + " (may repeat)" : help;
}

void Option::receive(const std::string& typed) const {
  const bool is_choice = !suggestions.empty() && !has_placeholder(value);
  if (is_choice && std::ranges::count(suggestions, typed) == 0) {
    throw UsageError(fmt::format("{} takes {} or {}, not '{}'", name,
                                 fmt::join(suggestions.begin(), suggestions.end() - 1, ", "),
                                 suggestions.back(), typed));
  }
  std::visit(Receiver{*this, typed}, target);
}

Option& Syntax::add(std::string name, Option::Target target, std::string help) {
  options.push_back({.name = std::move(name), .target = target, .help = std::move(help)});
  return options.back();
}

std::vector<std::string> Syntax::headings() const {
  std::vector<std::string> found{"Arguments", "Options"};
  for (const Option& option : options) {
    if (std::ranges::count(found, option.heading) == 0) {
      found.push_back(option.heading);
    }
  }
  return found;
}

std::string Syntax::usage() const {
  std::string text;
  for (const Option& option : options) {
    if (option.is_positional()) {
      const std::string word = option.name + (option.repeats() ? "..." : "");
      text += option.is_required ? word + " " : "[" + word + "] ";
    }
  }
  return text + "[OPTIONS]";
}

}  // namespace quadrille::cli
