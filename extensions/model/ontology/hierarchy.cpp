#include "extensions/model/ontology/hierarchy.hpp"

#include "rdf/well_known.hpp"

namespace quadrille::model {
namespace {

std::vector<Term> gather_for(const Graph& graph, Word word, const auto& find) {
  std::vector<Term> found;
  const auto [first, last] = graph.profile().terms.equal_range(word);
  std::for_each(first, last, [&](const auto& entry) {
    std::ranges::move(find(entry.second), std::back_inserter(found));
  });
  return without_repeats(std::move(found));
}

}  // namespace

std::vector<Term> without_repeats(std::vector<Term> terms) {
  std::unordered_set<Term> seen;
  std::erase_if(terms, [&](const Term& term) { return !seen.insert(term).second; });
  return terms;
}

std::vector<Term> objects_by(const Graph& graph, const Term& subject, Word word) {
  return gather_for(graph, word,
                    [&](const Term& property) { return graph.objects(subject, property); });
}

std::vector<Term> subjects_by(const Graph& graph, Word word, const Term& object) {
  return gather_for(graph, word,
                    [&](const Term& property) { return graph.subjects(property, object); });
}

std::vector<Term> related_either_way(const Graph& graph, const Term& node, Word word) {
  std::vector<Term> found = objects_by(graph, node, word);
  std::ranges::move(subjects_by(graph, word, node), std::back_inserter(found));
  return without_repeats(std::move(found));
}

std::vector<Term> declared_as(const Graph& graph, Word word) {
  return gather_for(graph, word, [&](const Term& rdf_class) {
    return graph.subjects(rdf_term("type"), rdf_class);
  });
}

Graph frozen(const Graph& graph) {
  return Graph(graph.source()).with_profile(graph.profile());
}

Hierarchy::Hierarchy(const Graph& graph, Word below, Direction direction)
    : graph_(frozen(graph)),
      below_(below),
      equivalent_(below == Word::subclass_of ? Word::equivalent_class : Word::equivalent_property),
      direction_(direction) {}

const std::vector<Term>& Hierarchy::steps_from(const Term& node) {
  const auto [entry, is_new] = steps_.try_emplace(node);
  if (is_new) {
    entry->second = direction_ == Direction::up ? objects_by(graph_, node, below_)
                                                : subjects_by(graph_, below_, node);
    std::ranges::move(related_either_way(graph_, node, equivalent_),
                      std::back_inserter(entry->second));
  }
  return entry->second;
}

std::vector<Term> Hierarchy::closure(std::vector<Term> nodes) {
  std::unordered_set<Term> seen(nodes.begin(), nodes.end());
  for (std::size_t next = 0; next < nodes.size(); ++next) {
    std::ranges::copy_if(steps_from(nodes[next]), std::back_inserter(nodes),
                         [&](const Term& step) { return seen.insert(step).second; });
  }
  return nodes;
}

const std::unordered_set<Term>& Hierarchy::reached_from(const Term& node) {
  const auto [entry, is_new] = reached_.try_emplace(node);
  if (is_new) {
    const std::vector<Term> all = closure({node});
    entry->second.insert(all.begin(), all.end());
  }
  return entry->second;
}

std::vector<Term> Hierarchy::nearest(std::vector<Term> nodes) {
  std::unordered_set<Term> farther;
  for (const Term& node : nodes) {
    for (const Term& reached : reached_from(node)) {
      if (!farther.contains(reached) && !reached_from(reached).contains(node)) {
        farther.insert(reached);
      }
    }
  }
  std::erase_if(nodes, [&](const Term& node) { return farther.contains(node); });
  return nodes;
}

std::vector<Term> Hierarchy::beyond(const Term& node, Reach reach) {
  std::vector<Term> nodes = closure({node});
  std::erase_if(nodes, [&](const Term& other) {
    return reach == Reach::all ? other == node : reached_from(other).contains(node);
  });
  return reach == Reach::all ? nodes : nearest(std::move(nodes));
}

std::vector<Term> Hierarchy::equivalents(const Term& node) {
  std::vector<Term> nodes = beyond(node, Reach::all);
  std::erase_if(nodes, [&](const Term& other) { return !reached_from(other).contains(node); });
  return nodes;
}

}  // namespace quadrille::model
