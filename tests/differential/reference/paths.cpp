#include <algorithm>

#include "tests/differential/reference/evaluator.hpp"

// SPARQL 1.2 Query, section 18.5.
namespace quadrille::testing::reference {

using algebra::Path;

Bag Evaluator::solve(const algebra::PathPattern& pattern, const Context& context) {
  const Pairs& pairs = walk(known_node(pattern.subject, context.outer), pattern.path,
                            known_node(pattern.object, context.outer), *context.graph);
  Bag solutions;
  for (const auto& [start, end] : pairs) {
    Mapping solution = context.outer;
    if (match(pattern.subject, start, solution) && match(pattern.object, end, solution)) {
      solutions.push_back(std::move(solution));
    }
  }
  return solutions;
}

const Evaluator::Pairs& Evaluator::walk(Node start, const Path& path, Node end,
                                        const Graph& graph) {
  const auto [entry, is_new] = walked_.try_emplace({start, &path, end, &graph});
  Pairs& pairs = entry->second;
  if (!is_new) {
    spend(pairs.size());
    return pairs;
  }
  if (path.kind == Path::Kind::link || path.kind == Path::Kind::negated_set) {
    pairs = walk_links(start, path, end, graph);
  } else if (path.kind == Path::Kind::inverse) {
    for (const auto& [from, to] : walk(end, path.operands.front(), start, graph)) {
      pairs.emplace_back(to, from);
    }
  } else if (path.kind == Path::Kind::alternative) {
    for (const Path& branch : path.operands) {
      const Pairs& more = walk(start, branch, end, graph);
      pairs.insert(pairs.end(), more.begin(), more.end());
    }
  } else if (path.kind == Path::Kind::sequence) {
    pairs = walk_sequence(start, path, end, graph);
  } else {
    pairs = walk_closure(start, path, end, graph);
  }
  spend(pairs.size() + 1);
  return pairs;
}

Evaluator::Pairs Evaluator::walk_links(Node start, const Path& path, Node end, const Graph& graph) {
  const bool is_link = path.kind == Path::Kind::link;
  const std::vector<Statement>& candidates =
      graph.candidates({start, is_link ? node_of(path.iris.front()) : nullptr, end});
  spend(candidates.size());
  Pairs pairs;
  for (const auto& [subject, predicate, object] : candidates) {
    const bool is_listed = std::count(path.iris.begin(), path.iris.end(), *predicate) > 0;
    if (is_listed == is_link && (start == nullptr || start == subject) &&
        (end == nullptr || end == object)) {
      pairs.emplace_back(subject, object);
    }
  }
  return pairs;
}

/// A join, with a fresh variable between each two steps.
Evaluator::Pairs Evaluator::walk_sequence(Node start, const Path& path, Node end,
                                          const Graph& graph) {
  Pairs pairs = walk(start, path.operands.front(), nullptr, graph);
  for (std::size_t index = 1; index < path.operands.size(); ++index) {
    const bool is_last = index + 1 == path.operands.size();
    const Pairs& step = walk(nullptr, path.operands[index], is_last ? end : nullptr, graph);
    const std::multimap<Node, Node> onward(step.begin(), step.end());
    for (const auto& [origin, middle] : std::exchange(pairs, {})) {
      for (auto [next, stop] = onward.equal_range(middle); next != stop; ++next) {
        spend(1);
        pairs.emplace_back(origin, next->second);
      }
    }
  }
  return pairs;
}

Evaluator::Pairs Evaluator::walk_closure(Node start, const Path& path, Node end,
                                         const Graph& graph) {
  Pairs pairs;
  if (start == nullptr && end != nullptr) {
    for (const Node reached : reach(end, path, false, graph)) {
      pairs.emplace_back(reached, end);
    }
    return pairs;
  }
  for (const Node origin : start != nullptr ? std::set<Node>{start} : graph.nodes()) {
    for (const Node reached : reach(origin, path, true, graph)) {
      if (end == nullptr || end == reached) {
        pairs.emplace_back(origin, reached);
      }
    }
  }
  return pairs;
}

/// The specification's ALP.
std::set<Node> Evaluator::reach(Node origin, const Path& path, bool is_forward,
                                const Graph& graph) {
  std::set<Node> reached;
  for (std::vector<Node> pending{origin}; !pending.empty();) {
    const Node node = pending.back();
    pending.pop_back();
    for (const auto& [from, to] : walk(is_forward ? node : nullptr, path.operands.front(),
                                       is_forward ? nullptr : node, graph)) {
      const Node next = is_forward ? to : from;
      if (reached.insert(next).second && path.kind != Path::Kind::zero_or_one) {
        pending.push_back(next);
      }
    }
  }
  if (path.kind != Path::Kind::one_or_more) {
    reached.insert(origin);
  }
  return reached;
}

}  // namespace quadrille::testing::reference
