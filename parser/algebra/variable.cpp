#include "parser/algebra/variable.hpp"

namespace quadrille::algebra {

Variable VariableTable::named(std::string_view name) {
  const auto [entry, added] =
      by_name_.try_emplace(std::string(name), static_cast<Variable>(entries_.size()));
  if (added) {
    entries_.push_back({.name = std::string(name)});
  }
  return entry->second;
}

Variable VariableTable::hidden(std::string_view hint) {
  const std::size_t index = entries_.size();
  entries_.push_back({.name = std::string(hint) + '#' + std::to_string(index), .hidden = true});
  return static_cast<Variable>(index);
}

std::optional<Variable> VariableTable::find(std::string_view name) const {
  const auto entry = by_name_.find(std::string(name));
  return entry == by_name_.end() ? std::nullopt : std::optional(entry->second);
}

const std::string& VariableTable::name(Variable variable) const {
  return entries_[static_cast<std::size_t>(variable)].name;
}

bool VariableTable::is_hidden(Variable variable) const {
  return entries_[static_cast<std::size_t>(variable)].hidden;
}

}  // namespace quadrille::algebra
