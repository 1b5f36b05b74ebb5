#include "parser/sparql/translate/query.hpp"

#include "parser/sparql/translate/solution_modifiers.hpp"
#include "parser/sparql/translate/templates.hpp"

namespace quadrille::sparql {
namespace {

QueryForm form_of(const Node& query) {
  switch (query.kind) {
    case NodeKind::construct:
      return QueryForm::construct;
    case NodeKind::describe:
      return QueryForm::describe;
    case NodeKind::ask:
      return QueryForm::ask;
    default:
      return QueryForm::select;
  }
}

std::vector<algebra::TriplePattern> construct_template(RequestContext& context, const Node& query) {
  // In CONSTRUCT WHERE, the pattern is the template too.
  const NodeKind source =
      query.has(NodeKind::triple_template) ? NodeKind::triple_template : NodeKind::group;
  std::vector<algebra::TriplePattern> triples;
  for (algebra::QuadTemplate& quad :
       translate_template(context, *query.find(source), TemplateKind::insertion)) {
    triples.push_back(std::move(quad.triple));
  }
  return triples;
}

std::vector<algebra::PatternTerm> described_terms(RequestContext& context, const Node& query,
                                                  const Solutions& solutions) {
  std::vector<algebra::PatternTerm> terms(solutions.columns.begin(), solutions.columns.end());
  for (const Node& item : query.children_of(NodeKind::projection)) {
    if (item.kind != NodeKind::star) {
      terms.push_back(context.variable_or_iri(item));
    }
  }
  return terms;
}

}  // namespace

algebra::Query translate_query(RequestContext& context, const Node& request) {
  for (const Node& declaration : request.children().first(request.child_count - 1)) {
    context.terms().declare(declaration);
  }
  const Node& node = request.last_child();
  algebra::Query query{.form = form_of(node)};
  if (query.form == QueryForm::construct) {
    query.construct_template = construct_template(context, node);
  }
  query.dataset = context.dataset(node);

  Solutions solutions = translate_solutions(context, node);
  if (query.form == QueryForm::describe) {
    query.described = described_terms(context, node, solutions);
  } else {
    query.selected = std::move(solutions.columns);
  }
  query.pattern = std::move(solutions.pattern);
  query.variables = std::move(context.variables());
  query.prefixes = context.terms().take_declared_prefixes();
  return query;
}

}  // namespace quadrille::sparql
