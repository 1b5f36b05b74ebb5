#pragma once

#include <unordered_map>
#include <unordered_set>

#include "quadrille/model/ontology.hpp"

namespace quadrille::model {

/// The first of each.
std::vector<Term> without_repeats(std::vector<Term> terms);

/// By all of a profile's terms for a word, each once.
std::vector<Term> objects_by(const Graph& graph, const Term& subject, Word word);
std::vector<Term> subjects_by(const Graph& graph, Word word, const Term& object);
std::vector<Term> related_either_way(const Graph& graph, const Term& node, Word word);
std::vector<Term> declared_as(const Graph& graph, Word word);

/// A graph as it is now, which spares a walk through it taking a snapshot at each step.
Graph frozen(const Graph& graph);

/// The classes or the properties of a graph, walked upwards or downwards.
class Hierarchy {
 public:
  enum class Direction : std::uint8_t { up, down };

  /// `below` is subclass_of or subproperty_of.
  Hierarchy(const Graph& graph, Word below, Direction direction);

  std::vector<Term> beyond(const Term& node, Reach reach);
  std::vector<Term> equivalents(const Term& node);
  /// The nodes, and all beyond them.
  std::vector<Term> closure(std::vector<Term> nodes);
  /// Those that are not strictly beyond another of them.
  std::vector<Term> nearest(std::vector<Term> nodes);

 private:
  const std::vector<Term>& steps_from(const Term& node);
  const std::unordered_set<Term>& reached_from(const Term& node);

  Graph graph_;
  Word below_;
  Word equivalent_;
  Direction direction_;
  std::unordered_map<Term, std::vector<Term>> steps_;
  std::unordered_map<Term, std::unordered_set<Term>> reached_;
};

}  // namespace quadrille::model
