#pragma once

#include "parser/results/solution_writer.hpp"

namespace quadrille::results {

/// A format in which each row is spelled without regard to the others.
struct RowDocument {
  std::string head;
  RowSpeller append_row;
  std::string_view between_rows;
  std::string_view tail;
};

std::unique_ptr<SolutionWriter> make_document_writer(std::ostream& out, RowDocument document);

}  // namespace quadrille::results
