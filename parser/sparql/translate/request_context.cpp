#include "parser/sparql/translate/request_context.hpp"

#include "quadrille/query.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::sparql {

RequestContext::RequestContext(const Source& source, const SyntaxTree& tree,
                               const ParseOptions& options)
    : terms_(source, options.base, {&options.prefixes, &predeclared_prefixes()}) {
  for (const Token& token : tree.tokens()) {
    if (token.kind == TokenKind::variable) {
      variables_.named(token.text.substr(1));
    }
  }
}

algebra::PatternTerm RequestContext::variable_or_iri(const Node& node) {
  if (node.kind == NodeKind::variable) {
    return variable(node);
  }
  return terms_.constant(node);
}

std::optional<Dataset> RequestContext::dataset(const Node& parent) const {
  Dataset graphs;
  for (const Node& clause : parent.children()) {
    if (clause.kind == NodeKind::default_source) {
      graphs.default_graphs.push_back(terms_.constant(clause.child(0)));
    } else if (clause.kind == NodeKind::named_source) {
      graphs.named_graphs.push_back(terms_.constant(clause.child(0)));
    }
  }
  if (graphs.default_graphs.empty() && graphs.named_graphs.empty()) {
    return std::nullopt;
  }
  return graphs;
}

algebra::Variable RequestContext::pattern_blank_node(const Node& label, std::size_t scope) {
  const auto [entry, added] = pattern_labels_.try_emplace(label.text());
  if (added) {
    entry->second = {.variable = variables_.hidden(label.text().substr(2)), .scope = scope};
  } else if (entry->second.scope != scope) {
    fail(label, "the blank node " + in_quotes(label.text()) +
                    " is already used in another basic graph pattern; use a variable instead");
  }
  return entry->second.variable;
}

void RequestContext::claim_data_label(const Node& label, std::size_t scope) {
  if (data_label_scopes_.try_emplace(label.text(), scope).first->second != scope) {
    fail(label, "the blank node " + in_quotes(label.text()) +
                    " is already used in another INSERT DATA of this request");
  }
}

}  // namespace quadrille::sparql
