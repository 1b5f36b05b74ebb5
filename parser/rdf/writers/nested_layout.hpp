#pragma once

#include "parser/rdf/writers/held_dataset.hpp"
#include "parser/rdf/writers/turtle_document.hpp"

namespace quadrille::syntax {

/// Writes a whole, grouped dataset with Turtle's shorthands: `[ ]`, `( )`, `<< >>`, `~` and `{|
/// |}`.
void write_nested(const HeldDataset& dataset, TurtleDocument& document);

}  // namespace quadrille::syntax
