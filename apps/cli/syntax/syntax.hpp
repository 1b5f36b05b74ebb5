#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace quadrille::cli {

/// An argument of a verb, such as STORE, or an option, such as --base.
struct Option {
  /// What receives it. A bool makes it a switch, and a vector lets it repeat.
  using Target = std::variant<bool*, std::string*, std::optional<std::string>*,
                              std::vector<std::string>*, std::optional<double>*,
                              std::optional<std::uint32_t>*, std::optional<std::uint64_t>*>;

  std::string name;
  Target target;
  std::string help;
  std::string value;
  std::string alias;
  std::string heading = is_positional() ? "Arguments" : "Options";
  bool is_required = false;
  bool may_be_empty = false;
  std::uint64_t most = std::numeric_limits<std::uint32_t>::max();
  std::vector<std::string> suggestions;
  std::vector<std::string> excluded;
  std::vector<std::string> needed;

  /// Names the value, as in `IRI`, or lists what it may be, as in `auto|none|FILE`.
  Option& takes(std::string description);
  /// Values for a shell to complete, where there are too many to list.
  Option& suggests(std::vector<std::string> words);
  /// For a whole number, which is never below 1.
  Option& up_to(std::uint64_t limit);
  Option& required();
  /// Otherwise an empty value is refused, as it is what a shell makes of an unset variable.
  Option& or_empty();
  Option& also_called(std::string other_name);
  /// Puts it in a part of the help by itself.
  Option& under(std::string title);
  Option& excludes(std::string other);
  Option& needs(std::string other);

  [[nodiscard]] bool is_positional() const { return !name.starts_with('-'); }
  [[nodiscard]] bool is_switch() const { return std::holds_alternative<bool*>(target); }
  [[nodiscard]] bool repeats() const {
    return std::holds_alternative<std::vector<std::string>*>(target);
  }

  /// Such as `--base IRI`.
  [[nodiscard]] std::string synopsis() const;
  [[nodiscard]] std::string description() const;

  /// Gives the target what was typed. Throws UsageError if it is no such value.
  void receive(const std::string& typed) const;
};

/// What a verb takes. The parser, --help, the manual page and completion all go by it.
struct Syntax {
  std::string summary;
  std::deque<Option> options;
  std::string notes;
  std::vector<std::string> examples;

  /// The target must outlive the syntax.
  Option& add(std::string name, Option::Target target, std::string help);

  /// The headings of the options, with the arguments' first.
  [[nodiscard]] std::vector<std::string> headings() const;
  /// Such as `STORE FILE... [OPTIONS]`.
  [[nodiscard]] std::string usage() const;
};

}  // namespace quadrille::cli
