#include "engine/reading/quad_templates.hpp"

namespace quadrille::engine {
namespace {

bool is_statement(Id subject, Id predicate, Id object) {
  return dictionary::is_resource(subject) &&
         dictionary::kind_of(predicate) == dictionary::IdKind::iri && object != no_id;
}

}  // namespace

QuadTemplates::QuadTemplates(std::span<const algebra::QuadTemplate> templates, exec::Worker& worker)
    : worker_(worker) {
  for (const algebra::QuadTemplate& quad : templates) {
    templates_.push_back(
        {quad.graph ? compile(*quad.graph) : Part{planner::Operand::of(default_graph_id)},
         compile(quad.triple.subject), compile(quad.triple.predicate),
         compile(quad.triple.object)});
  }
  blank_nodes_.resize(blank_labels_.size());
}

QuadTemplates::Part QuadTemplates::compile(const algebra::PatternTerm& term) {
  if (const auto* variable = std::get_if<algebra::Variable>(&term)) {
    return {planner::Operand::of(*variable)};
  }
  if (const auto* constant = std::get_if<Term>(&term)) {
    return compile(*constant);
  }
  const algebra::TriplePattern& parts = *std::get<algebra::Box<algebra::TriplePattern>>(term);
  return {.triple = {compile(parts.subject), compile(parts.predicate), compile(parts.object)}};
}

QuadTemplates::Part QuadTemplates::compile(const Term& term) {
  if (term.is_blank_node()) {
    return {.blank_node =
                blank_labels_.try_emplace(term.value(), blank_labels_.size()).first->second};
  }
  if (term.is_triple()) {
    const Triple& parts = term.as_triple();
    return {.triple = {compile(parts.subject), compile(parts.predicate), compile(parts.object)}};
  }
  return {planner::Operand::of(worker_.terms().intern(term))};
}

Id QuadTemplates::fill(const Part& part, const exec::Batch& batch, std::size_t row) {
  if (part.blank_node) {
    return blank_nodes_[*part.blank_node];
  }
  if (part.triple.empty()) {
    return exec::OperandReader(batch, part.operand)[row];
  }
  const Id subject = fill(part.triple[0], batch, row);
  const Id predicate = fill(part.triple[1], batch, row);
  const Id object = fill(part.triple[2], batch, row);
  if (!is_statement(subject, predicate, object)) {
    return no_id;
  }
  worker_.terms().release();
  const std::optional<rdf::Value> triple = rdf::Value::triple(
      worker_.value_of(subject), worker_.value_of(predicate), worker_.value_of(object));
  return triple ? worker_.id_of(*triple) : no_id;
}

void QuadTemplates::instantiate(const exec::Batch& batch, std::size_t row,
                                std::vector<IdQuad>& quads) {
  worker_.poll_rarely(16);
  for (Id& node : blank_nodes_) {
    node = worker_.execution().environment().local_terms.fresh_blank_node();
  }
  for (const std::array<Part, 4>& parts : templates_) {
    const IdQuad quad{fill(parts[0], batch, row), fill(parts[1], batch, row),
                      fill(parts[2], batch, row), fill(parts[3], batch, row)};
    const auto [graph, subject, predicate, object] = quad;
    if (is_statement(subject, predicate, object) &&
        (graph == default_graph_id || dictionary::is_resource(graph))) {
      quads.push_back(quad);
    }
  }
}

}  // namespace quadrille::engine
