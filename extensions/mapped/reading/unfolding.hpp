#pragma once

#include <deque>

#include "extensions/mapped/reading/branch.hpp"

namespace quadrille::mapped {

/// Triple patterns, turned into the branches whose union has their solutions, each once. It starts
/// with the one branch of no pattern.
class Unfolding {
 public:
  /// A graph of nothing is the default graph. The model must outlive it.
  Unfolding(const Model& model, std::optional<algebra::PatternTerm> graph);
  Unfolding(const Unfolding&) = delete;
  Unfolding& operator=(const Unfolding&) = delete;

  /// Returns false, and changes nothing, if SQL cannot join the pattern exactly or in a statement
  /// of a sensible size. The first pattern is always taken. With `spreads`, its predicate and
  /// object are variables that nothing else has, and no other pattern spreads.
  bool add(const algebra::TriplePattern& triple, bool spreads);
  /// The same for an OPTIONAL pattern, which must be a column of a row that is read anyway.
  bool add_optional(const algebra::TriplePattern& triple);

  /// How many assertions a pattern could match, by its predicate alone.
  [[nodiscard]] std::size_t breadth_of(const algebra::TriplePattern& triple) const;

  std::vector<Branch>& branches() { return branches_; }
  [[nodiscard]] const std::vector<Branch>& branches() const { return branches_; }

 private:
  struct Candidate;
  struct Extension;

  [[nodiscard]] std::vector<Candidate> candidates_for(const algebra::TriplePattern& triple,
                                                      bool spreads) const;
  [[nodiscard]] Extension match(const Branch& branch, const algebra::TriplePattern& triple,
                                const Candidate& candidate) const;
  void match_graph(const Branch& branch, const algebra::TriplePattern& triple,
                   const Candidate& candidate, Extension& extension) const;

  const Model& model_;
  std::optional<algebra::PatternTerm> graph_;
  TermMap graph_of_tables_;
  std::deque<algebra::TriplePattern> triples_;
  std::vector<Branch> branches_{1};
};

}  // namespace quadrille::mapped
