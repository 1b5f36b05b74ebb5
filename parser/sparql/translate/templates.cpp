#include "parser/sparql/translate/templates.hpp"

#include "parser/sparql/translate/triple_expander.hpp"

namespace quadrille::sparql {
namespace {

class TemplateExpander final : public TripleExpander {
 public:
  TemplateExpander(RequestContext& context, TemplateKind kind)
      : TripleExpander(context.terms()),
        context_(context),
        kind_(kind),
        scope_(context.next_number()) {}

  void add_quads(const Node& quads) {
    quads_.reserve(std::max(quads_.size(), quads.children().size()));
    for (const Node& element : quads.children()) {
      if (element.kind == NodeKind::graph) {
        graph_ = term(element.child(0));
        add_quads(element.child(1));
        graph_.reset();
      } else {
        expand(element);
      }
    }
  }

  std::vector<algebra::QuadTemplate> take() { return std::move(quads_); }

 private:
  algebra::PatternTerm variable(const Node& node) override {
    if (kind_ == TemplateKind::inserted_data || kind_ == TemplateKind::deleted_data) {
      context_.fail(node, "a variable is not allowed in INSERT DATA or DELETE DATA");
    }
    return context_.variable(node);
  }

  algebra::PatternTerm labelled_blank_node(const Node& node) override {
    if (kind_ == TemplateKind::inserted_data) {
      context_.claim_data_label(node, scope_);
    }
    const auto [entry, added] = labelled_.try_emplace(node.text());
    if (added) {
      entry->second = fresh_blank_node(node);
    }
    return entry->second;
  }

  algebra::PatternTerm fresh_blank_node(const Node& place) override {
    if (kind_ == TemplateKind::deletion || kind_ == TemplateKind::deleted_data) {
      const bool is_implied = place.kind != NodeKind::blank_node;
      context_.fail(place,
                    "a blank node is not allowed in DELETE" +
                        (is_implied ? ", and " + in_quotes(place.text()) + " implies one" : ""));
    }
    return Term::blank_node('b' + std::to_string(context_.next_number()));
  }

  void add_triple(algebra::TriplePattern triple) override {
    quads_.push_back({.triple = std::move(triple), .graph = graph_});
  }

  RequestContext& context_;
  TemplateKind kind_;
  std::size_t scope_;
  std::optional<algebra::PatternTerm> graph_;
  std::unordered_map<std::string_view, algebra::PatternTerm> labelled_;
  std::vector<algebra::QuadTemplate> quads_;
};

}  // namespace

std::vector<algebra::QuadTemplate> translate_template(RequestContext& context, const Node& quads,
                                                      TemplateKind kind) {
  TemplateExpander expander(context, kind);
  expander.add_quads(quads);
  return expander.take();
}

}  // namespace quadrille::sparql
