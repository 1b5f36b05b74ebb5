#include "extensions/mapped/reading/place.hpp"

#include <algorithm>

#include "extensions/mapped/mapping/cell_forms.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::mapped {
namespace {

using MapKind = TermMap::Kind;

bool is_foreign_type(const Column& column) {
  return column.dialect == Dialect::postgresql && column.type == ColumnType::other;
}

bool is_textual(const Column& column) {
  return column.type == ColumnType::text || column.type == ColumnType::padded_text;
}

/// Whether two values that are equal to SQL can have different lexical forms.
bool needs_text_check(const Column& column) {
  return (column.has_collation && (is_textual(column) || column.type == ColumnType::other)) ||
         (column.dialect == Dialect::postgresql && column.type == ColumnType::decimal);
}

/// Whether the value cast to text is its lexical form.
bool casts_to_its_form(const Column& column) {
  return is_textual(column) || column.type == ColumnType::integer ||
         column.type == ColumnType::uuid || column.type == ColumnType::other;
}

Sql is_listed(const Sql& operand, std::span<const Cell> cells, ColumnType type) {
  std::vector<Sql> values;
  values.reserve(cells.size());
  for (const Cell& cell : cells) {
    values.push_back(Sql::parameter(cell, type));
  }
  return values.size() == 1 ? operand + " = " + values[0]
                            : operand + " IN (" + Sql::join(values, ", ") + ")";
}

Test has_cell_among(const Place& place, const Column& column, std::span<const Cell> cells) {
  if (cells.empty()) {
    return Test::constant(false);
  }
  if (is_foreign_type(column)) {
    return Test::of(is_listed(place.binary_text(column), cells, ColumnType::text));
  }
  Test test = Test::of(is_listed(place.column(column), cells, column.type));
  // The first test can use an index.
  if (needs_text_check(column) && !column.fraction_digits) {
    test &= Test::of(is_listed(column.dialect == Dialect::sqlite
                                   ? place.column(column) + " COLLATE BINARY"
                                   : place.binary_text(column),
                               cells, ColumnType::text));
  }
  return test;
}

Test have_same_form(const Place& left, const Column& first, const Place& right,
                    const Column& second) {
  const auto same_text = [&] {
    return Test::of(left.binary_text(first) + " = " + right.binary_text(second));
  };
  const bool is_sqlite = first.dialect == Dialect::sqlite;
  const auto is_either = [&](ColumnType type) { return first.type == type || second.type == type; };
  if (is_sqlite && first.type == ColumnType::timestamp && second.type == first.type) {
    const auto spaced = [](const Sql& cell) { return "replace(" + cell + ", 'T', ' ')"; };
    return Test::of(spaced(left.column(first)) + " = " + spaced(right.column(second)));
  }
  // In SQLite, a key and a reference to it often differ in that one has no declared type.
  const bool are_alike =
      is_sqlite && is_either(ColumnType::other)
          ? casts_to_its_form(first) && casts_to_its_form(second) && !is_either(ColumnType::text)
          : first.type == second.type && !is_foreign_type(first);
  if (are_alike) {
    const Test equal = Test::of(left.column(first) + " = " + right.column(second));
    return needs_text_check(first) || needs_text_check(second) ? equal && same_text() : equal;
  }
  return casts_to_its_form(first) && casts_to_its_form(second) ? same_text() : Test::unknown();
}

/// The whole text of a resource or of any term, where SQL can put it together.
std::optional<Sql> whole_text(const Place& place) {
  const TermMap& map = *place.map;
  if (map.kind == MapKind::literal || !map.pattern.is_plain()) {
    return std::nullopt;
  }
  if (map.pattern.is_whole()) {
    const Column& column = *map.columns.front();
    return column.type == ColumnType::text && !column.has_collation ? place.column(column)
                                                                    : place.binary_text(column);
  }
  Sql text = Sql::text(map.pattern.texts().front());
  for (std::size_t slot = 0; slot < map.columns.size(); ++slot) {
    text += " || CAST(" + place.column(*map.columns[slot]) + " AS text)";
    if (const std::string& after = map.pattern.texts()[slot + 1]; !after.empty()) {
      text += " || " + Sql::text(after);
    }
  }
  return text;
}

/// A text of any length cannot be a key of PostgreSQL's indexes, so an export indexes its start.
Test has_same_start(const Place& place, const Sql& text) {
  const Column& column = *place.map->columns.front();
  if (place.map->kind != MapKind::any || column.dialect == Dialect::sqlite) {
    return Test::constant(true);
  }
  return Test::of(indexed_start_of(place.column(column)) + " = " + indexed_start_of(text));
}

}  // namespace

Sql indexed_start_of(const Sql& text) {
  return "substr(" + text + ", 1, 200)";
}

Sql Place::column(const Column& column) const {
  return alias ? "t" + Sql::number(*alias) + "." + Sql::name(column.name) : Sql::name(column.name);
}

Sql Place::binary_text(const Column& column) const {
  const Sql text = column.type == ColumnType::text ? this->column(column)
                                                   : "CAST(" + this->column(column) + " AS text)";
  return column.dialect == Dialect::sqlite ? text + " COLLATE BINARY" : text + " COLLATE \"C\"";
}

Sql Place::selected(const Column& column, bool is_in_union) const {
  const bool is_cast = column.dialect == Dialect::postgresql && column.type != ColumnType::text &&
                       (is_in_union || is_foreign_type(column));
  return is_cast ? "CAST(" + this->column(column) + " AS text)" : this->column(column);
}

Sql Place::language() const {
  const Column* tags = map->language_column();
  return tags != nullptr ? "lower(coalesce(" + binary_text(*tags) + ", ''))"
                         : Sql::text(rdf::to_lower(map->language));
}

Test Place::is_present() const {
  Test test = Test::constant(true);
  for (const Column* needed : map->needed_columns()) {
    if (!needed->is_required) {
      test &= Test::of(column(*needed) + " IS NOT NULL");
    }
  }
  return test;
}

Test Place::is_term(const Term& term) const {
  const std::optional<std::vector<std::string>> forms = map->forms_of(term);
  Test test = Test::constant(forms.has_value());
  for (std::size_t index = 0; forms && index < forms->size(); ++index) {
    test &= has_cell_among(*this, *map->columns[index],
                           cells_for(*map->columns[index], (*forms)[index]));
  }
  if (forms && map->language_column() != nullptr) {
    test &= Test::of(language() + " = " + Sql::text(rdf::to_lower(tag_of(term))));
  }
  return forms && map->kind == MapKind::any
             ? test && has_same_start(*this, Sql::text(forms->front()))
             : test;
}

Test Place::is_among(std::span<const Term> terms) const {
  if (terms.size() == 1) {
    return is_term(terms.front());
  }
  const std::size_t width = map->needed_columns().size();
  std::vector<std::vector<Cell>> cells(width);
  bool has_any = false;
  for (const Term& term : terms) {
    const std::optional<std::vector<std::string>> forms = map->forms_of(term);
    has_any = has_any || forms.has_value();
    for (std::size_t index = 0; forms && index < width; ++index) {
      std::ranges::move(cells_for(*map->columns[index], (*forms)[index]),
                        std::back_inserter(cells[index]));
    }
  }
  Test test = Test::constant(has_any);
  for (std::size_t index = 0; index < width; ++index) {
    std::sort(cells[index].begin(), cells[index].end());
    cells[index].erase(std::unique(cells[index].begin(), cells[index].end()), cells[index].end());
    test &= has_cell_among(*this, *map->columns[index], cells[index]);
  }
  // Each column has a list of its own, so their combinations pass too.
  return width > 1 || map->language_column() != nullptr ? test.loosened() : test;
}

Test Place::is_same_as(const Place& other) const {
  const TermMap& theirs = *other.map;
  if (map->kind == MapKind::constant || theirs.kind == MapKind::constant) {
    return map->kind == MapKind::constant ? other.is_term(map->constant) : is_term(theirs.constant);
  }
  if (!map->may_equal(theirs)) {
    return Test::constant(false);
  }
  if (map->kind == theirs.kind && map->pattern.texts() == theirs.pattern.texts()) {
    Test test = Test::constant(true);
    for (std::size_t index = 0; index < map->needed_columns().size(); ++index) {
      test &= have_same_form(*this, *map->columns[index], other, *theirs.columns[index]);
    }
    if (map->language_column() != nullptr || theirs.language_column() != nullptr) {
      test &= Test::of(language() + " = " + other.language());
    }
    return test && has_same_start(*this, other.column(*theirs.columns.front()));
  }
  const std::optional<Sql> left = whole_text(*this);
  const std::optional<Sql> right = whole_text(other);
  if (!left || !right) {
    return Test::unknown();
  }
  return Test::of(*left + " = " + *right) && has_same_start(*this, *right) &&
         has_same_start(other, *left);
}

}  // namespace quadrille::mapped
