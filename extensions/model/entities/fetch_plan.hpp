#pragma once

#include <map>

#include "extensions/model/patterns.hpp"

namespace quadrille::model {

/// The one query that reads a family of entities. It is one, so that an endpoint gives each
/// embedded value's blank node one label.
///
/// A row is either an entity with a column for each property of its single values and references,
/// which a property table answers in one scan; or else one statement of any other member.
class FetchPlan {
 public:
  /// A statement has no entity, and is in the last three columns, which are left out if unused.
  static constexpr std::size_t entity_column = 0;

  /// Throws RequestError for a struct that embeds itself.
  FetchPlan(const StructType& type, const Subjects& subjects, const std::optional<Term>& graph);

  [[nodiscard]] const Query& query() const { return *query_; }
  /// Of an entity's member.
  static bool has_column(const Member& member) {
    return member.cardinality != Cardinality::many && member.kind != Member::Kind::embedded;
  }
  /// For each member of a type in the family, its column or 0.
  [[nodiscard]] const std::vector<std::size_t>& columns_of(const StructType& type) const {
    return columns_.at(&type);
  }

 private:
  void add_column(const Member& member, Pattern& row, std::vector<std::size_t>& columns);
  void add_statements(const Member& member, const Pattern& owners, Variable owner,
                      std::vector<const StructType*> enclosing);

  algebra::VariableTable variables_;
  Variable owner_;
  Variable property_;
  Variable value_;
  std::vector<Variable> selected_;
  std::vector<Pattern> branches_;
  std::map<std::string, std::size_t> column_of_property_;
  std::map<const StructType*, std::vector<std::size_t>> columns_;
  std::optional<Query> query_;
};

}  // namespace quadrille::model
