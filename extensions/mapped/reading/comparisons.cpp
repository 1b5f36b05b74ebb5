#include "extensions/mapped/reading/comparisons.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "extensions/mapped/mapping/cell_forms.hpp"
#include "rdf/comparison.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::mapped {
namespace {

using algebra::Function;
using rdf::ValueType;

/// A column whose values SQL orders as SPARQL does.
struct Ordered {
  const Column* column = nullptr;
  ValueType type = ValueType::unknown;
  Sql value;
  /// Leaves out the values that are ill-typed, or NaN.
  Test is_proper = Test::constant(true);
};

bool is_equality(Function function) {
  return function == Function::equal || function == Function::not_equal;
}

Sql operator_of(Function function, bool outcome) {
  switch (function) {
    case Function::equal:
    case Function::not_equal:
      return outcome == (function == Function::equal) ? Sql(" = ") : Sql(" <> ");
    case Function::less:
      return outcome ? Sql(" < ") : Sql(" >= ");
    case Function::less_or_equal:
      return outcome ? Sql(" <= ") : Sql(" > ");
    case Function::greater:
      return outcome ? Sql(" > ") : Sql(" <= ");
    default:
      return outcome ? Sql(" >= ") : Sql(" < ");
  }
}

std::optional<Ordered> ordered_in_sqlite(Ordered ordered) {
  const auto stored_as = [&](const Sql& classes) {
    ordered.is_proper = Test::of("typeof(" + ordered.value + ") " + classes);
    return ordered;
  };
  switch (ordered.column->type) {
    case ColumnType::integer:
      return stored_as("= 'integer'");
    case ColumnType::decimal:
      // Neither an infinity nor a text lies between these.
      ordered.is_proper = Test::of(ordered.value + " BETWEEN -1e308 AND 1e308");
      return ordered;
    case ColumnType::float64:
      return stored_as("= 'real'");
    default:
      return std::nullopt;
  }
}

std::optional<Ordered> ordered_in_postgresql(Ordered ordered) {
  const ColumnType type = ordered.column->type;
  if (type == ColumnType::decimal) {
    ordered.is_proper = Test::of(ordered.value + " NOT IN ('NaN', 'Infinity', '-Infinity')");
  } else if (type == ColumnType::float64 || type == ColumnType::float32) {
    ordered.is_proper = Test::of(ordered.value + " <> 'NaN'");
  } else if (ordered.type == ValueType::date || ordered.type == ValueType::date_time) {
    ordered.is_proper = Test::of(ordered.value + " NOT IN ('infinity', '-infinity')");
  } else if (type != ColumnType::integer && type != ColumnType::boolean) {
    return std::nullopt;
  }
  return ordered;
}

std::optional<Ordered> as_ordered(const Place& place, bool has_ordered_text) {
  const TermMap& map = *place.map;
  const rdf::xsd::Datatype* datatype = rdf::xsd::find_datatype(map.datatype);
  if (map.kind != TermMap::Kind::literal) {
    return std::nullopt;
  }
  const Column& column = *map.columns.front();
  if (map.datatype == vocabulary::xsd_string) {
    return holds_text(map) && has_ordered_text
               ? std::optional(Ordered{&column, ValueType::string, place.binary_text(column)})
               : std::nullopt;
  }
  const bool widens_integers =
      column.type == ColumnType::integer &&
      (map.datatype == vocabulary::xsd_decimal || map.datatype.ends_with("#long"));
  if (datatype == nullptr || (map.datatype != natural_datatype(column.type) && !widens_integers)) {
    return std::nullopt;
  }
  const Ordered ordered{&column, datatype->type, place.column(column)};
  return column.dialect == Dialect::sqlite ? ordered_in_sqlite(ordered)
                                           : ordered_in_postgresql(ordered);
}

/// A number that SQL compares with the column as SPARQL would, after its promotions.
std::optional<Sql> numeric_parameter(const Ordered& ordered, const rdf::Value& number) {
  const bool is_sqlite = ordered.column->dialect == Dialect::sqlite;
  if (!rdf::is_exact(ordered.type)) {
    const bool is_float = std::max(ordered.type, number.type()) == ValueType::float32;
    const double promoted = is_float ? number.to_float() : number.to_double();
    const std::string form = rdf::Value::float64(promoted).to_term().value();
    return std::isfinite(promoted)
               ? std::optional(
                     Sql::parameter(is_sqlite ? Cell(promoted) : Cell(form), ColumnType::float64))
               : std::nullopt;
  }
  if (!rdf::is_exact(number.type())) {
    return std::nullopt;
  }
  const rdf::xsd::Decimal exact = number.to_decimal();
  const std::string numeral = exact.to_string();
  if (const auto whole = exact.floor_to_int64(); whole && exact == exact.floor()) {
    return Sql::parameter(*whole, ColumnType::integer);
  }
  // Up to 15 digits, doubles are in the order of the decimals that they are read as.
  constexpr std::size_t sure_digits = 15;
  if (is_sqlite && numeral.size() > sure_digits) {
    return std::nullopt;
  }
  return Sql::parameter(is_sqlite ? Cell(exact.to_double()) : Cell(numeral), ColumnType::decimal);
}

std::optional<Sql> parameter_for(const Ordered& ordered, const rdf::Value& value) {
  if (rdf::is_numeric(ordered.type) && rdf::is_numeric(value.type())) {
    return numeric_parameter(ordered, value);
  }
  const Column& column = *ordered.column;
  const std::optional<std::string> form = ordered.type == ValueType::string
                                              ? std::string(value.text())
                                              : nearest_form(column, value.text());
  std::vector<Cell> cells = form ? cells_for(column, *form) : std::vector<Cell>();
  if (value.type() != ordered.type || cells.empty()) {
    return std::nullopt;
  }
  return Sql::parameter(std::move(cells.front()),
                        ordered.type == ValueType::string ? ColumnType::text : column.type);
}

/// Dates that are stored as text begin with their day. A margin allows for any time zone.
Test narrow_by_day(const Comparison& comparison, const Place& place, const rdf::Value& value) {
  const TermMap& map = *place.map;
  const bool is_dated = value.type() == ValueType::date || value.type() == ValueType::date_time;
  if (!is_dated || map.datatype != rdf::xsd::datatype_iri(value.type()) ||
      (map.columns.front()->dialect == Dialect::postgresql &&
       map.columns.front()->type != ColumnType::text)) {
    return Test::unknown();
  }
  const rdf::xsd::CalendarDate day = value.to_moment().fields().date;
  const bool wants_equal = comparison.outcome == (comparison.function == Function::equal);
  if (day.year < 2 || day.year > 9998 || (is_equality(comparison.function) && !wants_equal)) {
    return Test::unknown();
  }
  const auto day_after = [&](std::int64_t days) {
    const rdf::xsd::CalendarDate date = rdf::xsd::date_of_day(rdf::xsd::day_number(day) + days);
    return Sql::text(fmt::format("{:04}-{:02}-{:02}", date.year, date.month, date.day));
  };
  const bool is_below =
      comparison.function == Function::less || comparison.function == Function::less_or_equal;
  const Sql text = place.binary_text(*map.columns.front());
  const Sql within = is_equality(comparison.function)
                         ? text + " BETWEEN " + day_after(-3) + " AND " + day_after(4)
                     : is_below == comparison.outcome ? text + " < " + day_after(4)
                                                      : text + " >= " + day_after(-3);
  return Test::of("(" + within + " OR substr(" + text + ", 5, 1) <> '-')").loosened();
}

Test constant_comparison(const Comparison& comparison, const Term& left, const Term& right) {
  // Only resources are constants of a mapping, and they have no order.
  return Test::constant(is_equality(comparison.function) &&
                        (left == right) ==
                            (comparison.outcome == (comparison.function == Function::equal)));
}

Test as_wanted(const Comparison& comparison, const Test& is_equal) {
  return comparison.outcome == (comparison.function == Function::equal) ? is_equal
                                                                        : is_equal.negated();
}

/// NaN makes `!=` true and all other comparisons false, where the guard takes it for an error.
bool may_want_nan(const Comparison& comparison, const Ordered& ordered) {
  const bool is_floating = rdf::is_numeric(ordered.type) && !rdf::is_exact(ordered.type);
  return is_floating && comparison.outcome == (comparison.function == Function::not_equal);
}

}  // namespace

bool holds_text(const TermMap& map) {
  return map.kind == TermMap::Kind::literal &&
         (map.datatype.empty() || map.datatype == vocabulary::xsd_string) &&
         (map.columns.front()->type == ColumnType::text ||
          map.columns.front()->type == ColumnType::padded_text);
}

std::optional<Sql> sort_key_of(const Place& place, bool has_ordered_text) {
  if (holds_text(*place.map) && place.map->language_column() == nullptr && has_ordered_text) {
    return place.binary_text(*place.map->columns.front());
  }
  const std::optional<Ordered> ordered = as_ordered(place, has_ordered_text);
  // SPARQL has NaN first, and PostgreSQL last.
  const bool is_floating =
      ordered && rdf::is_numeric(ordered->type) && !rdf::is_exact(ordered->type);
  return ordered && (!is_floating || ordered->column->dialect == Dialect::sqlite)
             ? std::optional(ordered->value)
             : std::nullopt;
}

Comparison Comparison::mirrored() const {
  const Function mirror = function == Function::less               ? Function::greater
                          : function == Function::greater          ? Function::less
                          : function == Function::less_or_equal    ? Function::greater_or_equal
                          : function == Function::greater_or_equal ? Function::less_or_equal
                                                                   : function;
  return {mirror, outcome, has_ordered_text};
}

Test Comparison::of(const Place& left, const Term& right) const {
  const TermMap& map = *left.map;
  if (map.kind == TermMap::Kind::constant) {
    return constant_comparison(*this, map.constant, right);
  }
  const rdf::Value value = rdf::Value::of(rdf::view_of(right));
  const bool has_resource =
      map.kind == TermMap::Kind::resource || right.is_iri() || right.is_blank_node();
  if (is_equality(function) && (has_resource || (holds_text(map) && rdf::is_text(value.type())))) {
    return as_wanted(*this, left.is_term(right));
  }
  if (has_resource) {
    return Test::constant(false);
  }
  const std::optional<Ordered> ordered = as_ordered(left, has_ordered_text);
  if (!ordered) {
    return narrow_by_day(*this, left, value);
  }
  const std::optional<Sql> parameter =
      value.is_literal() ? parameter_for(*ordered, value) : std::nullopt;
  if (!parameter || may_want_nan(*this, *ordered)) {
    return Test::unknown();
  }
  return Test::of(ordered->value + operator_of(function, outcome) + *parameter) &&
         ordered->is_proper;
}

Test Comparison::of(const Place& left, const Place& right) const {
  const auto is_resource = [](const Place& place) {
    return place.map->kind == TermMap::Kind::resource || place.map->kind == TermMap::Kind::constant;
  };
  const bool has_resource = is_resource(left) || is_resource(right);
  if (is_equality(function) &&
      (has_resource || (holds_text(*left.map) && holds_text(*right.map)))) {
    return as_wanted(*this, left.is_same_as(right));
  }
  if (has_resource) {
    return Test::constant(false);
  }
  const std::optional<Ordered> first = as_ordered(left, has_ordered_text);
  const std::optional<Ordered> second = as_ordered(right, has_ordered_text);
  if (!first || !second || may_want_nan(*this, *first)) {
    return Test::unknown();
  }
  const bool are_alike = first->column->type == second->column->type ||
                         (rdf::is_exact(first->type) && rdf::is_exact(second->type));
  // An ill-typed literal is equal to itself, but the guards would leave it out.
  const bool has_guards = !first->is_proper.sql().empty() && !second->is_proper.sql().empty();
  if (!are_alike ||
      (has_guards && is_equality(function) && outcome == (function == Function::equal))) {
    return Test::unknown();
  }
  return Test::of(first->value + operator_of(function, outcome) + second->value) &&
         first->is_proper && second->is_proper;
}

}  // namespace quadrille::mapped
