#pragma once

#include <optional>

#include "parser/rdf/source/byte_source.hpp"
#include "quadrille/input.hpp"

namespace quadrille::syntax {

struct DetectedFormat {
  RdfFormat format = RdfFormat::nquads;
  /// Whether it is N-Quads only for all that the first lines show, and may yet turn out TriG.
  bool is_provisional = false;
};

/// The format that was asked for. Else the content tells XML, JSON and the family of Turtle apart,
/// and within that family the name decides, or failing that the first lines. Throws RequestError
/// for HTML, and for content of another family than was asked for.
DetectedFormat detect_format(const Input& input, std::optional<RdfFormat> requested,
                             PeekableSource& text);

}  // namespace quadrille::syntax
