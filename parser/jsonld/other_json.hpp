#pragma once

// Tells JSON-LD from other JSON, which the algorithms would silently turn into nothing or nonsense.

#include "parser/jsonld/context/active_context.hpp"
#include "parser/jsonld/json/value.hpp"

namespace quadrille::jsonld {

/// Throws SyntaxError if a document's top-level object is RDF/JSON or the results of a query.
void refuse_other_formats(const Json& object);

/// Watches a document's top-level values for any sign of JSON-LD.
class PlainJsonCheck {
 public:
  void note(const Json& value, const ActiveContext& context);
  /// Throws SyntaxError if the values held something, but no keyword and no IRI as a key.
  void finish(const Place& document) const;

 private:
  bool has_content_ = false;
  bool has_linked_data_ = false;
};

}  // namespace quadrille::jsonld
