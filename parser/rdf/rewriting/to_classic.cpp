#include <unordered_map>

#include "parser/rdf/blank_node_scope.hpp"
#include "parser/rdf/rewriting/reification.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::syntax {
namespace {

class ClassicWriter final : public QuadWriter {
 public:
  explicit ClassicWriter(std::unique_ptr<QuadWriter> inner) : inner_(std::move(inner)) {}

  void write(const rdf::QuadView& quad) override {
    if (quad.object.kind != TermKind::triple) {
      inner_->write(quad);
      return;
    }
    const Term triple_term = rdf::to_term(quad.object);
    if (quad.predicate.value == vocabulary::rdf_reifies && is_first_of_reifier(quad, triple_term)) {
      describe(quad.subject, *quad.object.triple, quad.graph);
      return;
    }
    const Term stand_in = stand_ins_.node_for(triple_term);
    const rdf::TermView node = rdf::view_of(stand_in);
    inner_->write({quad.subject, quad.predicate, node, quad.graph});
    add(node, vocabulary::rdf_type, rdf::TermView::iri(classic::stand_in), quad.graph);
    describe(node, *quad.object.triple, quad.graph);
  }

  void finish() override { inner_->finish(); }

 private:
  // The parts of two triples on one node could not be told apart again.
  bool is_first_of_reifier(const rdf::QuadView& quad, const Term& triple_term) {
    constexpr std::size_t entry_bytes = 64;
    if (first_triples_.size() >= max_held_bytes / entry_bytes) {
      first_triples_.clear();
    }
    std::string reifier;
    rdf::append_ntriples(reifier, quad.subject);
    if (quad.graph != nullptr) {
      rdf::append_ntriples(reifier, *quad.graph);
    }
    const std::size_t triple = triple_term.hash();
    return first_triples_.try_emplace(std::hash<std::string>()(reifier), triple).first->second ==
           triple;
  }

  void describe(const rdf::TermView& node, const Triple& triple, const rdf::TermView* graph) {
    add(node, vocabulary::rdf_type, rdf::TermView::iri(classic::statement), graph);
    add(node, classic::subject, rdf::view_of(triple.subject), graph);
    add(node, classic::predicate, rdf::view_of(triple.predicate), graph);
    add(node, classic::object, rdf::view_of(triple.object), graph);
  }

  void add(const rdf::TermView& node, std::string_view property, const rdf::TermView& value,
           const rdf::TermView* graph) {
    write({node, rdf::TermView::iri(property), value, graph});
  }

  std::unique_ptr<QuadWriter> inner_;
  BlankNodeScope stand_ins_;
  std::unordered_map<std::size_t, std::size_t> first_triples_;  // Hashes, by those of reifiers.
};

}  // namespace

std::unique_ptr<QuadWriter> reify_classically(std::unique_ptr<QuadWriter> inner) {
  return std::make_unique<ClassicWriter>(std::move(inner));
}

}  // namespace quadrille::syntax
