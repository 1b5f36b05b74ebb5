#include "quadrille/model/resource.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {
namespace {

std::array<Triple, 4> description_of(const Term& node, const Triple& statement) {
  return {{{node, rdf_term("type"), rdf_term("Statement")},
           {node, rdf_term("subject"), statement.subject},
           {node, rdf_term("predicate"), statement.predicate},
           {node, rdf_term("object"), statement.object}}};
}

}  // namespace

bool Reifier::fits(const Resource& node) {
  return node.has(rdf_term("reifies")) ||
         (node.has(rdf_term("subject")) && node.has(rdf_term("predicate")) &&
          node.has(rdf_term("object")));
}

Reifier Reifier::create(const Resource& node, const Triple& statement) {
  node.graph().change({}, description_of(node.term(), statement));
  return Reifier(node);
}

std::vector<Reifier> Reifier::all_of(const Graph& graph, const Triple& statement) {
  std::vector<Term> nodes = graph.subjects(
      rdf_term("reifies"), Term::triple(statement.subject, statement.predicate, statement.object));
  for (Term& node : graph.subjects(rdf_term("subject"), statement.subject)) {
    const std::array<Triple, 4> description = description_of(node, statement);
    if (graph.contains(description[2]) && graph.contains(description[3]) &&
        std::ranges::count(nodes, node) == 0) {
      nodes.push_back(std::move(node));
    }
  }
  std::vector<Reifier> reifiers;
  std::ranges::transform(nodes, std::back_inserter(reifiers),
                         [&](const Term& node) { return Reifier(graph.resource(node)); });
  return reifiers;
}

Triple Reifier::statement() const {
  const std::optional<Term> triple = find(rdf_term("reifies"));
  if (!triple) {
    return {get(rdf_term("subject")), get(rdf_term("predicate")), get(rdf_term("object"))};
  }
  if (!triple->is_triple()) {
    throw MappingError(term(), rdf_term("reifies"),
                       "has the value " + triple->to_string() + ", which is no triple term");
  }
  return triple->as_triple();
}

}  // namespace quadrille::model
