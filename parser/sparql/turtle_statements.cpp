#include "parser/sparql/turtle_statements.hpp"

#include "parser/sparql/grammar/syntax_tree.hpp"
#include "parser/sparql/translate/triple_expander.hpp"

namespace quadrille::sparql {
namespace {

/// Narrows SPARQL's triples to those of Turtle 1.2.
class TurtleExpander final : public TripleExpander {
 public:
  TurtleExpander(const TermReader& terms, const TurtleContext& context,
                 const std::function<void(const Triple&)>& on_triple)
      : TripleExpander(terms), context_(context), on_triple_(on_triple) {}

  void read_statement(const Node& triples) {
    if (triples.child(0).kind == NodeKind::collection && !triples.has(NodeKind::property)) {
      terms().fail(triples, "a list needs a predicate and an object after it");
    }
    expand(triples);
  }

 private:
  algebra::PatternTerm variable(const Node& node) override {
    terms().fail(node, "a variable is not allowed in RDF data");
  }

  algebra::PatternTerm labelled_blank_node(const Node& node) override {
    return context_.labelled_blank_node(node.text().substr(2));
  }

  algebra::PatternTerm fresh_blank_node(const Node& /*place*/) override {
    return context_.fresh_blank_node();
  }

  algebra::PatternTerm implied_reifier(const algebra::PatternTerm& triple_term,
                                       const Node& /*place*/) override {
    return context_.implied_reifier ? context_.implied_reifier(std::get<Term>(triple_term))
                                    : context_.fresh_blank_node();
  }

  void add_triple(algebra::TriplePattern triple) override {
    on_triple_({std::get<Term>(std::move(triple.subject)),
                std::get<Term>(std::move(triple.predicate)),
                std::get<Term>(std::move(triple.object))});
  }

  void check_subject(const Node& subject) const override {
    if (subject.kind == NodeKind::triple_term) {
      terms().fail(subject, "a triple term cannot be a subject");
    }
    if (subject.kind == NodeKind::literal || subject.kind == NodeKind::number ||
        subject.kind == NodeKind::boolean) {
      terms().fail(subject, "a literal cannot be a subject");
    }
  }

  void check_boolean(const Node& boolean) const override {
    if (boolean.text() != boolean.first_token->symbol.spelling()) {
      terms().fail(boolean, "'true' and 'false' are written in lower case");
    }
  }

  const TurtleContext& context_;
  const std::function<void(const Triple&)>& on_triple_;
};

}  // namespace

void parse_turtle_triples(std::string_view text, const TurtleContext& context,
                          const std::function<void(const Triple&)>& on_triple) {
  const Source source{.text = text};
  const SyntaxTree tree(source, StartRule::turtle_statements);
  const Prefixes none;
  const TermReader terms(source, context.base,
                         {context.prefixes != nullptr ? context.prefixes : &none});
  TurtleExpander expander(terms, context, on_triple);
  for (const Node& triples : tree.root().children()) {
    expander.read_statement(triples);
  }
}

}  // namespace quadrille::sparql
