#include "extensions/mapped/database/sql.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "quadrille/error.hpp"
#include "quadrille/term.hpp"
#include "rdf/error.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::mapped {

std::string Statement::to_string() const {
  std::string shown = rdf::printable_message(text);
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    const auto show =
        Overloaded{[](Null) { return std::string("NULL"); },
                   [](const std::string& value) { return Term::literal(value).to_string(); },
                   [](const Blob& blob) { return fmt::format("{} bytes", blob.bytes.size()); },
                   [](auto number) { return fmt::to_string(number); }};
    shown += fmt::format("{}{}: {}", index == 0 ? "  -- " : ", ", index + 1,
                         std::visit(show, parameters[index].value));
  }
  return shown;
}

Sql Sql::name(std::string_view name) {
  Sql quoted;
  quoted.text_.reserve(name.size() + 2);
  quoted.text_ += '"';
  for (const char character : name) {
    if (character == '\0') {
      throw RequestError("a name in SQL cannot have the character U+0000");
    }
    quoted.text_.append(character == '"' ? 2 : 1, character);
  }
  quoted.text_ += '"';
  return quoted;
}

Sql Sql::number(std::uint64_t number) {
  Sql numeral;
  numeral.text_ = std::to_string(number);
  return numeral;
}

Sql Sql::parameter(Cell value, ColumnType type) {
  Sql mark;
  mark.text_ += '\0';
  mark.parameters_.push_back({std::move(value), type});
  return mark;
}

Sql Sql::join(std::span<const Sql> parts, const Sql& separator) {
  Sql joined;
  for (const Sql& part : parts) {
    if (&part != parts.data()) {
      joined += separator;
    }
    joined += part;
  }
  return joined;
}

Sql Sql::names(std::span<const std::string> names) {
  std::vector<Sql> quoted;
  std::ranges::transform(names, std::back_inserter(quoted), name);
  return join(quoted, ", ");
}

Sql& Sql::operator+=(const Sql& more) {
  text_ += more.text_;
  parameters_.insert(parameters_.end(), more.parameters_.begin(), more.parameters_.end());
  return *this;
}

Statement Sql::finish(Dialect dialect) const {
  const auto is_less = [](const Parameter* left, const Parameter* right) {
    return std::tie(left->type, left->value) < std::tie(right->type, right->value);
  };
  std::map<const Parameter*, std::size_t, decltype(is_less)> numbers;
  Statement statement;
  std::string_view rest = text_;
  for (const Parameter& parameter : parameters_) {
    std::size_t& number = numbers[&parameter];
    // The type of an `other` is inferred from the one place where it stands.
    if (number == 0 || parameter.type == ColumnType::other) {
      statement.parameters.push_back(parameter);
      number = statement.parameters.size();
    }
    const std::size_t mark = rest.find('\0');
    statement.text.append(rest.substr(0, mark)).append(1, dialect == Dialect::sqlite ? '?' : '$');
    statement.text += std::to_string(number);
    rest.remove_prefix(mark + 1);
  }
  statement.text += rest;
  return statement;
}

}  // namespace quadrille::mapped
