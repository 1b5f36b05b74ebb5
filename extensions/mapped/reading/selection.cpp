#include "extensions/mapped/reading/selection.hpp"

#include <algorithm>

#include "extensions/mapped/reading/comparisons.hpp"

namespace quadrille::mapped {
namespace {

/// Beyond that, the values could pass a statement's limit of parameters.
constexpr std::size_t max_narrowings = 4;

Sql table_of(const Branch::Input& input) {
  if (input.repeating == nullptr) {
    return Sql::rows_of(*input.table);
  }
  std::vector<std::string> names;
  for (const TermMap* map : {&input.repeating->subject, &input.repeating->object}) {
    for (const Column* column : map->columns) {
      if (std::ranges::count(names, column->name) == 0) {
        names.push_back(column->name);
      }
    }
  }
  return "(SELECT DISTINCT " + Sql::names(names) + " FROM " + Sql::rows_of(*input.table) + ")";
}

Test narrowed(const Branch& branch, const planner::SourceReading& reading) {
  Test test = branch.test;
  for (const auto& [variable, values] :
       std::span(reading.narrowings).first(std::min(reading.narrowings.size(), max_narrowings))) {
    if (const Place* place = branch.find(variable)) {
      test &= place->is_among(values);
    }
  }
  return test;
}

/// One SELECT of a union.
struct Part {
  const Branch* branch = nullptr;
  Test test;
  std::vector<Sql> cells;

  Selection::Layout lay_out(std::span<const Variable> variables, bool is_in_union) {
    const auto select = [&](const Place& place) {
      const Selection::Output output{place.map, cells.size()};
      for (const Column* column : place.map->columns) {
        cells.push_back(place.selected(*column, is_in_union));
      }
      return output;
    };
    Selection::Layout layout;
    const std::optional<Branch::Spread>& spread = branch->spread;
    for (const Variable variable : variables) {
      if (spread && (variable == spread->predicate || variable == spread->object)) {
        (variable == spread->predicate ? layout.predicate : layout.object) = layout.outputs.size();
      }
      const Place* place = branch->find(variable);
      layout.outputs.push_back(place != nullptr ? select(*place) : Selection::Output());
    }
    if (spread) {
      const MappedTable& owner = *branch->inputs[spread->alias].owner;
      if (owner.membership) {
        layout.statements.emplace_back(&*owner.membership, select({&owner.membership->object}));
      }
      for (const Assertion& attribute : owner.attributes) {
        layout.statements.emplace_back(&attribute, select({&attribute.object, spread->alias}));
      }
    }
    return layout;
  }
};

Sql order_of(const Branch& branch, const planner::SourceReading& reading, const Catalog& catalog) {
  std::vector<Sql> keys;
  keys.reserve(reading.order.size());
  for (const auto& [variable, descending] : reading.order) {
    keys.push_back(sort_key_of(*branch.find(variable), catalog.has_ordered_text).value() +
                   (descending ? Sql(" DESC") : Sql()));
  }
  return keys.empty() ? Sql() : " ORDER BY " + Sql::join(keys, ", ");
}

}  // namespace

std::uint64_t number_in(const Cell& cell) {
  const auto* number = std::get_if<std::int64_t>(&cell);
  return number != nullptr ? static_cast<std::uint64_t>(*number)
                           : std::stoull(std::get<std::string>(cell));
}

Sql clauses_of(const Branch& branch, const Test& test) {
  Sql clauses = " FROM ";
  for (std::size_t alias = 0; alias < branch.inputs.size(); ++alias) {
    clauses += (alias == 0 ? Sql() : Sql(", ")) + table_of(branch.inputs[alias]) + " t" +
               Sql::number(alias);
  }
  return test.sql().empty() ? clauses : std::move(clauses) + " WHERE " + test.sql();
}

Selection::Selection(std::span<const Branch> branches, const planner::SourceReading& reading,
                     const Catalog& catalog) {
  std::vector<Part> parts;
  double rows = 0;
  for (const Branch& branch : branches) {
    if (Test test = narrowed(branch, reading); !test.is_never()) {
      parts.push_back({&branch, std::move(test)});
      rows += branch.rows;
    }
  }
  const bool is_union = parts.size() > 1;
  std::size_t width = 1;
  for (Part& part : parts) {
    if (is_union) {
      part.cells.push_back(Sql::number(layouts_.size()));
    }
    layouts_.push_back(part.lay_out(reading.columns, is_union));
    width = std::max(width, part.cells.size());
  }
  for (Part& part : parts) {
    part.cells.resize(width, "NULL");
    sql_ += sql_.empty() ? Sql("SELECT ") : Sql(" UNION ALL SELECT ");
    sql_ += Sql::join(part.cells, ", ");
    sql_ += clauses_of(*part.branch, part.test);
  }
  if (reading.limit && !parts.empty()) {
    sql_ +=
        order_of(*parts.front().branch, reading, catalog) + " LIMIT " + Sql::number(*reading.limit);
    rows = std::min(rows, static_cast<double>(*reading.limit));
  }
  constexpr double few_rows = 500;
  constexpr std::size_t few_values = 20;
  const auto is_narrow = [](const auto& narrowing) {
    return narrowing.values.size() <= few_values;
  };
  if (std::ranges::all_of(reading.narrowings, is_narrow) &&
      (rows <= few_rows || !reading.narrowings.empty())) {
    size_ = Connection::Size::small;
  }
}

const Selection::Layout& Selection::layout_of(const Row& row) const {
  return layouts_.at(layouts_.size() > 1 ? number_in(row.front()) : 0);
}

}  // namespace quadrille::mapped
