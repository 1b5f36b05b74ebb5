#pragma once

// A statement as a row of `quads` or of a link table, in both directions.

#include <optional>

#include "extensions/sql/tables/table.hpp"

namespace quadrille::sql {

/// What a field shows. It lasts until the reader or `scratch` is next used.
ValueView statement_value(const IdQuad& statement, const Field& field, Reader& reader,
                          std::string& scratch);

/// The statement that an INSERT gives, or that an UPDATE makes of `before`. Throws
/// WriteRefusedError if the values describe none.
Quad assigned_statement(const Definition& table, const Assignments& row,
                        const std::optional<Quad>& before, Reader& reader);

}  // namespace quadrille::sql
