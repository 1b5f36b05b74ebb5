#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace quadrille::algebra {

/// An index into a request's VariableTable.
enum class Variable : std::uint32_t {};

/// The variables of one request. A name has one entry, whatever the subquery it appears in.
class VariableTable {
 public:
  /// The variable with this name (no `?`), added if it is new.
  Variable named(std::string_view name);
  /// A new variable that no text can name: a pattern's blank node, an aggregate's result.
  /// `hint` only serves to make plans readable.
  Variable hidden(std::string_view hint);

  [[nodiscard]] std::optional<Variable> find(std::string_view name) const;
  [[nodiscard]] const std::string& name(Variable variable) const;
  [[nodiscard]] bool is_hidden(Variable variable) const;
  [[nodiscard]] std::size_t size() const { return entries_.size(); }

 private:
  struct Entry {
    std::string name;
    bool hidden = false;
  };

  std::vector<Entry> entries_;
  std::unordered_map<std::string, Variable> by_name_;
};

}  // namespace quadrille::algebra
