#pragma once

#include <unordered_map>
#include <unordered_set>

#include "quadrille/source.hpp"

namespace quadrille::infer {

using TermPairs = std::vector<std::pair<Term, Term>>;

/// The statements of one property, as a directed graph.
class Relation {
 public:
  /// Returns whether it is new.
  bool add(const Term& subject, const Term& object);

  [[nodiscard]] const TermPairs& pairs() const { return pairs_; }
  /// The term, and then all that it leads to; or all that lead to it.
  [[nodiscard]] std::vector<Term> with_all_above(const Term& term) const;
  [[nodiscard]] std::vector<Term> with_all_below(const Term& term) const;
  /// The transitive closure, or the part of it with the given subject or object.
  [[nodiscard]] TermPairs closure(const Term* subject, const Term* object) const;

 private:
  using Edges = std::unordered_map<Term, std::unordered_set<Term>>;

  static std::vector<Term> reached(const Term& start, const Edges& edges);
  static std::vector<Term> with_reached(const Term& start, const Edges& edges);

  TermPairs pairs_;
  Edges up_;
  Edges down_;
};

class RdfsSchema {
 public:
  Relation subclasses;
  Relation subproperties;
  Relation domains;
  Relation ranges;

  /// Adds what a source says in any graph, by RDFS's properties or by subproperties of them.
  void read(const Source& source);

  /// The four relations, each with its property.
  [[nodiscard]] std::array<std::pair<Term, const Relation*>, 4> relations() const;
  /// Each property with each class that its subjects, or its objects, therefore have.
  [[nodiscard]] TermPairs implied_classes(const Relation& declared, const Term* only_class) const;
};

}  // namespace quadrille::infer
