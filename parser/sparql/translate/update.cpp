#include "parser/sparql/translate/update.hpp"

#include "parser/sparql/translate/patterns.hpp"
#include "parser/sparql/translate/templates.hpp"

namespace quadrille::sparql {
namespace {

/// The children of an operation that come after SILENT.
std::span<const Node> operands_of(const Node& operation) {
  return operation.children().subspan(operation.has(NodeKind::silent) ? 1 : 0);
}

std::optional<Term> graph_or_default(const TermReader& terms, const Node& node) {
  return node.kind == NodeKind::iri ? std::optional(terms.constant(node)) : std::nullopt;
}

algebra::Load translate_load(const TermReader& terms, const Node& node) {
  const std::span<const Node> iris = operands_of(node);
  algebra::Load load{.document = terms.constant(iris[0]), .silent = node.has(NodeKind::silent)};
  if (iris.size() > 1) {
    load.graph = terms.constant(iris[1]);
  }
  return load;
}

algebra::Clear translate_clear(const TermReader& terms, const Node& node) {
  using Target = algebra::Clear::Target;
  algebra::Clear clear{.drop = node.starts_with("DROP"), .silent = node.has(NodeKind::silent)};
  const Node& target = node.last_child();
  if (target.starts_with("DEFAULT")) {
    clear.target = Target::default_graph;
  } else if (target.starts_with("NAMED")) {
    clear.target = Target::named_graphs;
  } else if (target.starts_with("ALL")) {
    clear.target = Target::all_graphs;
  } else {
    clear.graph = terms.constant(target);
  }
  return clear;
}

algebra::Transfer translate_transfer(const TermReader& terms, const Node& node) {
  algebra::Transfer transfer{.silent = node.has(NodeKind::silent)};
  transfer.source = graph_or_default(terms, operands_of(node)[0]);
  transfer.destination = graph_or_default(terms, operands_of(node)[1]);
  if (node.starts_with("COPY")) {
    transfer.kind = algebra::Transfer::Kind::copy;
  } else if (node.starts_with("MOVE")) {
    transfer.kind = algebra::Transfer::Kind::move;
  }
  return transfer;
}

std::vector<Quad> translate_data(RequestContext& context, const Node& node, TemplateKind kind) {
  const auto ground = [](algebra::PatternTerm& term) { return std::get<Term>(std::move(term)); };
  std::vector<algebra::QuadTemplate> templates = translate_template(context, node.child(0), kind);
  std::vector<Quad> quads;
  quads.reserve(templates.size());
  for (auto& [triple, graph] : templates) {
    quads.push_back({ground(triple.subject), ground(triple.predicate), ground(triple.object)});
    if (graph) {
      quads.back().graph = ground(*graph);
    }
  }
  return quads;
}

algebra::Modify translate_delete_where(RequestContext& context, const Node& node) {
  algebra::Modify modify;
  modify.deleted = translate_template(context, node.child(0), TemplateKind::deletion);
  modify.pattern = translate_group(context, node.child(0));
  return modify;
}

std::vector<algebra::QuadTemplate> translate_clause(RequestContext& context, const Node* clause,
                                                    TemplateKind kind,
                                                    const std::optional<Term>& with) {
  if (clause == nullptr) {
    return {};
  }
  std::vector<algebra::QuadTemplate> quads = translate_template(context, clause->child(0), kind);
  for (algebra::QuadTemplate& quad : quads) {
    if (with && !quad.graph) {
      quad.graph = *with;
    }
  }
  return quads;
}

algebra::Modify translate_modify(RequestContext& context, const Node& node) {
  algebra::Modify modify;
  modify.with = graph_or_default(context.terms(), node.child(0));
  modify.deleted = translate_clause(context, node.find(NodeKind::delete_clause),
                                    TemplateKind::deletion, modify.with);
  modify.inserted = translate_clause(context, node.find(NodeKind::insert_clause),
                                     TemplateKind::insertion, modify.with);
  modify.dataset = context.dataset(node);
  modify.pattern = translate_group(context, node.last_child());
  return modify;
}

algebra::UpdateOperation translate_operation(RequestContext& context, const Node& node) {
  switch (node.kind) {
    case NodeKind::load:
      return translate_load(context.terms(), node);
    case NodeKind::create:
      return algebra::Create{.graph = context.terms().constant(node.last_child()),
                             .silent = node.has(NodeKind::silent)};
    case NodeKind::clear:
      return translate_clear(context.terms(), node);
    case NodeKind::transfer:
      return translate_transfer(context.terms(), node);
    case NodeKind::insert_data:
      return algebra::InsertData{translate_data(context, node, TemplateKind::inserted_data)};
    case NodeKind::delete_data:
      return algebra::DeleteData{translate_data(context, node, TemplateKind::deleted_data)};
    case NodeKind::delete_where:
      return translate_delete_where(context, node);
    default:
      return translate_modify(context, node);
  }
}

}  // namespace

algebra::Update translate_update(RequestContext& context, const Node& request) {
  algebra::Update update;
  for (const Node& node : request.children()) {
    if (!context.terms().declare(node)) {
      update.operations.push_back(translate_operation(context, node));
    }
  }
  update.variables = std::move(context.variables());
  return update;
}

}  // namespace quadrille::sparql
