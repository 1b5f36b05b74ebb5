#pragma once

#include "parser/sparql/translate/join_builder.hpp"
#include "parser/sparql/translate/request_context.hpp"

namespace quadrille::sparql {

/// Adds the patterns of a `triples` node to a join. `scope` numbers the basic graph pattern that
/// the node is part of.
///
/// A path that is a sequence or an inverse is taken apart, so `?a :p/^:q ?b` gives two triple
/// patterns that share a hidden variable.
void add_triple_patterns(RequestContext& context, const Node& triples, std::size_t scope,
                         JoinBuilder& join);

}  // namespace quadrille::sparql
