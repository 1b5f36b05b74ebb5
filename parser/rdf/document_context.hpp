#pragma once

#include <string>

#include "parser/rdf/blank_node_scope.hpp"
#include "parser/streams/strictness.hpp"
#include "quadrille/format.hpp"

namespace quadrille::syntax {

/// What holds for the whole of one read of a document.
struct DocumentContext {
  RdfFormat format = RdfFormat::nquads;
  std::string base;  ///< Absolute, or empty.
  BlankNodeScope scope;
  Strictness strictness = Strictness::strict;

  [[nodiscard]] bool is_lenient() const { return strictness == Strictness::lenient; }
};

}  // namespace quadrille::syntax
