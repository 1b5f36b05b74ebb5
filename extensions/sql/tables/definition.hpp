#pragma once

// What SQL is told of a table. It is in terms and not in ids, so it outlasts a change of layout.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "extensions/sql/tables/value.hpp"

namespace quadrille::sql {

struct Field {
  enum class Role : std::uint8_t {
    subject,
    graph,
    predicate,
    object,  ///< Of a statement, or a cell of a property table.
    // The rest describe a statement's object, and `SELECT *` leaves them out.
    kind,
    datatype,
    language,
    lexical,
    term,
  };

  std::string name;
  Role role = Role::object;
  Affinity affinity = Affinity::text;
  /// For an object, but for that of `quads`.
  std::optional<Term> property;
  /// The types that a new value may take, the preferred first.
  std::vector<TermType> types;

  [[nodiscard]] bool is_hidden() const { return role > Role::object; }

  friend bool operator==(const Field&, const Field&) = default;
};

struct Definition {
  enum class Rows : std::uint8_t { subjects, statements };

  std::string name;
  Rows rows = Rows::subjects;
  std::optional<Term> rdf_class;
  std::vector<Field> fields;

  [[nodiscard]] std::optional<std::size_t> field_for(Field::Role role) const;
  /// A name like the given one that no field has.
  [[nodiscard]] std::string unused_name(std::string wanted) const;
  /// For people: a CREATE TABLE statement, with the class and the properties as comments.
  [[nodiscard]] std::string to_string() const;

  friend bool operator==(const Definition&, const Definition&) = default;
};

/// `quads`, the property tables and the link tables.
std::vector<Definition> definitions_of(const Snapshot& snapshot);

/// A name in double quotes, which SQL takes for nothing but a name.
std::string quoted_name(std::string_view name);
/// A column's quoted name and its type.
std::string declaration_of(const Field& field);

}  // namespace quadrille::sql
