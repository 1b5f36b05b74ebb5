#pragma once

#include <functional>
#include <string>

#include "rdf/term_view.hpp"

namespace quadrille::jsonld {

/// A literal as JSON-LD on one line. `name_datatype` makes a JSON string of an IRI.
std::string literal_json(const rdf::TermView& literal,
                         const std::function<std::string(std::string_view)>& name_datatype);

}  // namespace quadrille::jsonld
