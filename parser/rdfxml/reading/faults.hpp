#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "rdf/utf8.hpp"

// Causes without a place. XmlParser knows where it is, and makes a SyntaxError of them.
namespace quadrille::syntax::rdfxml {

/// What ends any reading.
class DocumentFault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Well-formed XML that is not RDF, which a lenient reading can leave out.
class StatementFault : public DocumentFault {
 public:
  using DocumentFault::DocumentFault;
};

/// The start of a text in quotes, for a cause.
inline std::string in_quotes(std::string_view text) {
  constexpr std::size_t max_characters = 100;
  const std::string_view start = text.substr(0, rdf::utf8::prefix_size(text, max_characters));
  return std::string("'").append(start).append(start.size() < text.size() ? "...'" : "'");
}

}  // namespace quadrille::syntax::rdfxml
