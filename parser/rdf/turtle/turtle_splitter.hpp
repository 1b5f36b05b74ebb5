#pragma once

#include <memory>
#include <string>

#include "parser/rdf/splitter.hpp"
#include "quadrille/format.hpp"

namespace quadrille::syntax {

/// Cuts Turtle or TriG between statements, inside graph blocks too. `base` is absolute or empty.
std::unique_ptr<Splitter> make_turtle_splitter(RdfFormat format, std::string base);

}  // namespace quadrille::syntax
