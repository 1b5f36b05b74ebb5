#include <unordered_set>

#include "extensions/model/resources/splice.hpp"
#include "quadrille/model/collections.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {
namespace {

std::vector<Triple> list_statements(std::span<const Term> nodes, std::span<const Term> items) {
  std::vector<Triple> statements;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    statements.push_back({nodes[index], rdf_term("first"), items[index]});
    statements.push_back({nodes[index], rdf_term("rest"),
                          index + 1 < nodes.size() ? nodes[index + 1] : rdf_term("nil")});
  }
  return statements;
}

}  // namespace

bool List::fits(const Resource& node) {
  return node.term() == rdf_term("nil") || node.has(rdf_term("first"));
}

List List::create(const Graph& graph, std::span<const Term> items) {
  return List(graph.resource(rdf_term("nil"))).splice(0, 0, {items.begin(), items.end()});
}

Term List::item_property() {
  return rdf_term("first");
}

std::vector<std::pair<Term, Term>> List::cells() const {
  const Graph now(graph().source());
  std::vector<std::pair<Term, Term>> found;
  std::unordered_set<Term> seen;
  for (Resource cell = now.resource(term()); cell.term() != rdf_term("nil");
       cell = cell.get<Resource>(rdf_term("rest"))) {
    if (!seen.insert(cell.term()).second) {
      throw MappingError(found.back().first, rdf_term("rest"), "leads back into its own list");
    }
    found.emplace_back(cell.term(), cell.get(rdf_term("first")));
  }
  return found;
}

std::vector<Term> List::terms() const {
  std::vector<Term> items;
  for (auto& [cell, item] : cells()) {
    items.push_back(std::move(item));
  }
  return items;
}

List List::splice(std::size_t index, std::size_t removed, const std::vector<Term>& added) const {
  std::vector<Term> old_nodes;
  std::vector<Term> old_items;
  for (auto& [cell, item] : cells()) {
    old_nodes.push_back(std::move(cell));
    old_items.push_back(std::move(item));
  }
  std::vector<Term> fresh;
  std::generate_n(std::back_inserter(fresh), added.size(), [] { return Term::blank_node(); });
  std::vector<Term> nodes =
      removed == added.size() ? old_nodes : spliced(old_nodes, index, removed, fresh);
  // The first cell is what others refer to, so it stays first.
  if (!nodes.empty() && !old_nodes.empty()) {
    std::replace(nodes.begin() + 1, nodes.end(), old_nodes.front(), nodes.front());
    nodes.front() = old_nodes.front();
  }
  exchange_statements(graph(), list_statements(old_nodes, old_items),
                      list_statements(nodes, spliced(old_items, index, removed, added)));
  return List(graph().resource(nodes.empty() ? rdf_term("nil") : nodes.front()));
}

}  // namespace quadrille::model
