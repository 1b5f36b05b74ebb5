#pragma once

#include <memory>
#include <string_view>

#include "parser/rdf/document_context.hpp"
#include "parser/rdf/splitter.hpp"

namespace quadrille::syntax {

/// Cuts Turtle or TriG between statements, inside graph blocks too.
std::unique_ptr<Splitter> make_turtle_splitter(DocumentContext document);

/// The window without a name or a number that the unread text might continue: `ex:a.` may be
/// `ex:a.b`.
std::string_view certain_text(const TextWindow& window);

}  // namespace quadrille::syntax
