#pragma once

#include <cstdint>
#include <vector>

#include "parser/algebra/update.hpp"
#include "parser/sparql/translate/request_context.hpp"

namespace quadrille::sparql {

/// Decides whether variables and blank nodes are allowed (SPARQL 1.2 Query, section 19.7).
enum class TemplateKind : std::uint8_t {
  insertion,  ///< CONSTRUCT or INSERT.
  deletion,
  inserted_data,
  deleted_data,
};

/// Translates a node whose children are `triples` and `graph` nodes. Its blank nodes are Terms,
/// with labels that no other template of the request has.
std::vector<algebra::QuadTemplate> translate_template(RequestContext& context, const Node& quads,
                                                      TemplateKind kind);

}  // namespace quadrille::sparql
