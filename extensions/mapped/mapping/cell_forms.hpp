#pragma once

#include <string>
#include <vector>

#include "extensions/mapped/database/sql.hpp"

// Between the values of a column and the lexical forms of XSD. A form that no value is read as has
// no place in the column, even if the database would take it: it would come back as another term.
namespace quadrille::mapped {

std::string_view natural_datatype(ColumnType type);

/// The cell is not null.
std::string lexical_form(const Column& column, Cell cell);

/// The values that are read as this form, the one to write first. SQLite can have several.
std::vector<Cell> cells_for(const Column& column, std::string_view form);

/// The form in which the column would give back the same value, if there is one.
std::optional<std::string> nearest_form(const Column& column, std::string_view form);

/// Whether a form that has a cell is within the column's declared size.
bool fits_size(const Column& column, std::string_view form);

/// Whether a reference that the database takes to be equal to its key has the key's form too.
bool are_spelled_alike(const Column& reference, const Column& key);

/// That of Column::constant_default.
std::optional<std::string> lexical_form_of_default(const Column& column);

}  // namespace quadrille::mapped
