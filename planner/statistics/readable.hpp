#pragma once

#include <functional>

#include "parser/algebra/pattern.hpp"
#include "proptables/quad_finder.hpp"

namespace quadrille {
class Source;
}

namespace quadrille::planner {

/// Changes a pattern, whose paths have been expanded, into one that also finds what is entailed.
using Rewriting = std::function<void(algebra::Pattern&, algebra::VariableTable&)>;

/// The statements that a query reads. What it refers to must outlive it.
struct Readable {
  const storage::State& state;
  const proptables::TableLayout& layout;
  storage::Layer depth = storage::Layer::asserted;
  /// If there is one, it has the statements, and the store is only a dictionary.
  const Source* source = nullptr;

  [[nodiscard]] proptables::QuadFinder finder() const { return {state, layout, depth}; }
};

}  // namespace quadrille::planner
