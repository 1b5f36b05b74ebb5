#pragma once

#include "dictionary/term_writer.hpp"
#include "proptables/layout.hpp"

// Between a Schema, which is in terms, and a TableLayout, which is in ids.
namespace quadrille::proptables {

/// The empty layout that a valid schema declares.
TableLayout layout_of(const Schema& schema, dictionary::TermWriter& terms);

/// All of a layout's tables and links, in its order.
Schema schema_of(const TableLayout& layout, dictionary::TermReader& terms);
/// Those that were declared.
Schema declared_schema_of(const TableLayout& layout, dictionary::TermReader& terms);

}  // namespace quadrille::proptables
