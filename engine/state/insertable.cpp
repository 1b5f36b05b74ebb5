#include "engine/state/insertable.hpp"

#include "quadrille/error.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::engine {

void require_insertable(const Quad& quad) {
  if (const std::optional<std::string> fault = rdf::why_malformed(quad)) {
    throw WriteRefusedError("cannot insert a statement: " + *fault);
  }
}

void require_graph_name(const Term& name) {
  if (!name.is_iri() && !name.is_blank_node()) {
    throw WriteRefusedError("a graph is named by an IRI or a blank node, not " + name.to_string());
  }
  if (const std::optional<std::string> fault = rdf::why_malformed(name)) {
    throw WriteRefusedError("cannot name a graph " + name.to_string() + ": " + *fault);
  }
}

Id intern_graph_name(const Term& name, dictionary::TermWriter& terms) {
  require_graph_name(name);
  return terms.intern(rdf::view_of(name), {});
}

}  // namespace quadrille::engine
