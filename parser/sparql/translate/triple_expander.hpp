#pragma once

#include <span>

#include "parser/algebra/pattern.hpp"
#include "parser/sparql/translate/term_reader.hpp"

namespace quadrille::sparql {

/// Spells out the abbreviations of triples: `;` and `,`, `[ ]`, collections, reified triples and
/// annotations (SPARQL 1.2 Query, sections 4.2 and 4.3). Patterns, templates and Turtle each derive
/// from it, to say what their variables, blank nodes and paths mean, or to refuse them.
class TripleExpander {
 public:
  explicit TripleExpander(const TermReader& terms) : terms_(terms) {}
  TripleExpander(const TripleExpander&) = delete;
  TripleExpander& operator=(const TripleExpander&) = delete;
  virtual ~TripleExpander() = default;

  /// Adds all that a `triples` node states.
  void expand(const Node& triples);

  /// The term that a node stands for, after adding the triples that it abbreviates.
  algebra::PatternTerm term(const Node& node);

 protected:
  [[nodiscard]] const TermReader& terms() const { return terms_; }

 private:
  virtual algebra::PatternTerm variable(const Node& node) = 0;
  virtual algebra::PatternTerm labelled_blank_node(const Node& node) = 0;
  /// A blank node that the syntax at `place` implies.
  virtual algebra::PatternTerm fresh_blank_node(const Node& place) = 0;
  /// The reifier of a triple term for which the syntax at `place` names none.
  virtual algebra::PatternTerm implied_reifier(const algebra::PatternTerm& /*triple_term*/,
                                               const Node& place) {
    return fresh_blank_node(place);
  }
  virtual void add_triple(algebra::TriplePattern triple) = 0;
  /// Refuses, unless overridden.
  virtual void add_path(const algebra::PatternTerm& subject, const Node& path,
                        const algebra::PatternTerm& object);
  /// Sees each term in the position of a subject, and each boolean, before it is read.
  virtual void check_subject(const Node& /*subject*/) const {}
  virtual void check_boolean(const Node& /*boolean*/) const {}

  void expand_properties(const algebra::PatternTerm& subject, std::span<const Node> properties);
  void expand_property(const algebra::PatternTerm& subject, const Node& property);
  void expand_path(const algebra::PatternTerm& subject, const Node& property);
  void expand_annotations(const algebra::TriplePattern& triple, std::span<const Node> annotations);
  algebra::PatternTerm collection(const Node& node);
  algebra::TriplePattern inner_triple(const Node& node);
  algebra::PatternTerm reify(algebra::TriplePattern triple, const Node& place);

  const TermReader& terms_;
};

}  // namespace quadrille::sparql
