// Blank nodes are coloured by their surroundings until no more can be told apart. Where several
// still share a colour, a pairing is guessed, and taken back if it leads nowhere. Each connected
// group of blank nodes is matched by itself.

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "quadrille/model/sources.hpp"

namespace quadrille::model {
namespace {

/// A statement's terms in a row, triple terms unfolded. A blank node is a number from 0 up, and any
/// other term one below 0.
using Row = std::vector<std::int64_t>;
using Colours = std::vector<std::uint64_t>;

std::uint64_t mixed(std::uint64_t seed, std::uint64_t value) {
  const __uint128_t product =
      static_cast<__uint128_t>(seed ^ (value + 0x632BE59BD9B4E019U)) * 0x9E3779B97F4A7C15U;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
}

Colours sorted(Colours colours) {
  std::ranges::sort(colours);
  return colours;
}

/// Statements that blank nodes connect. All those without any are one too.
struct Component {
  std::vector<Row> rows;  // In order.
  std::size_t nodes = 0;

  [[nodiscard]] Colours refined(Colours colours) const {
    const auto count_distinct = [](const Colours& all) {
      Colours in_order = sorted(all);
      return std::unique(in_order.begin(), in_order.end()) - in_order.begin();
    };
    for (std::ptrdiff_t before = -1, now = count_distinct(colours); now > before;
         before = std::exchange(now, count_distinct(colours))) {
      Colours next(nodes);
      std::ranges::transform(colours, next.begin(),
                             [](std::uint64_t colour) { return mixed(colour, 1); });
      for (const Row& row : rows) {
        const std::uint64_t surroundings = std::accumulate(
            row.begin(), row.end(), std::uint64_t{0}, [&](std::uint64_t seed, std::int64_t term) {
              return mixed(seed, term < 0 ? static_cast<std::uint64_t>(term) : colours[term]);
            });
        for (std::size_t place = 0; place < row.size(); ++place) {
          if (row[place] >= 0) {
            next[row[place]] += mixed(surroundings, place);
          }
        }
      }
      colours = std::move(next);
    }
    return colours;
  }
};

std::vector<std::size_t> by_colour(const Colours& colours) {
  std::vector<std::size_t> nodes(colours.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  std::ranges::stable_sort(nodes, {}, [&](std::size_t node) { return colours[node]; });
  return nodes;
}

/// Whether the nodes can be paired, each with one of its own colour.
bool can_pair(const Component& first, const Colours& ours, const Component& second,
              const Colours& theirs) {
  if (sorted(ours) != sorted(theirs)) {
    return false;
  }
  const std::vector<std::size_t> our_nodes = by_colour(ours);
  const std::vector<std::size_t> their_nodes = by_colour(theirs);
  std::vector<std::int64_t> partner(first.nodes);
  for (std::size_t rank = 0; rank < first.nodes; ++rank) {
    partner[our_nodes[rank]] = static_cast<std::int64_t>(their_nodes[rank]);
  }
  const auto has_counterpart = [&](Row row) {
    std::ranges::transform(row, row.begin(),
                           [&](std::int64_t term) { return term < 0 ? term : partner[term]; });
    return std::ranges::binary_search(second.rows, row);
  };
  if (first.rows.size() == second.rows.size() && std::ranges::all_of(first.rows, has_counterpart)) {
    return true;
  }
  const auto tie =
      std::ranges::adjacent_find(our_nodes, {}, [&](std::size_t node) { return ours[node]; });
  if (tie == our_nodes.end()) {
    return false;
  }
  const auto singled_out = [](const Component& component, Colours colours, std::size_t node) {
    colours[node] = mixed(colours[node], 2);
    return component.refined(std::move(colours));
  };
  const Colours our_guess = singled_out(first, ours, *tie);
  return std::ranges::any_of(their_nodes, [&](std::size_t node) {
    return theirs[node] == ours[*tie] &&
           can_pair(first, our_guess, second, singled_out(second, theirs, node));
  });
}

/// Reads sources, giving a term that is no blank node the same number in each.
class ComponentReader {
 public:
  std::vector<Component> read(const Source& source) {
    nodes_.clear();
    leaders_.clear();
    std::vector<Row> rows;
    for (const Quad& quad : source.find({})) {
      Row& row = rows.emplace_back();
      for (const Term* term :
           {&quad.subject, &quad.predicate, &quad.object, quad.graph ? &*quad.graph : nullptr}) {
        append(term, row);
      }
      for (const std::int64_t term : row) {
        if (term >= 0) {
          leaders_[leader_of(term)] = leader_of(std::ranges::max(row));
        }
      }
    }
    return split(std::move(rows));
  }

 private:
  static constexpr std::int64_t no_term = -1;
  static constexpr std::int64_t triple_start = -2;

  void append(const Term* term, Row& row) {
    if (term == nullptr) {
      row.push_back(no_term);
    } else if (term->is_triple()) {
      row.push_back(triple_start);
      for (const Term* part :
           {&term->as_triple().subject, &term->as_triple().predicate, &term->as_triple().object}) {
        append(part, row);
      }
    } else if (term->is_blank_node()) {
      const auto [entry, is_new] = nodes_.try_emplace(term->value(), std::ssize(nodes_));
      if (is_new) {
        leaders_.push_back(entry->second);
      }
      row.push_back(entry->second);
    } else {
      row.push_back(terms_.try_emplace(*term, triple_start - 1 - std::ssize(terms_)).first->second);
    }
  }

  std::int64_t leader_of(std::int64_t node) {
    while (leaders_[node] != node) {
      node = leaders_[node] = leaders_[leaders_[node]];
    }
    return node;
  }

  std::vector<Component> split(std::vector<Row> rows) {
    std::map<std::int64_t, Component> by_leader;
    std::vector<std::int64_t> renumbered(leaders_.size(), no_term);
    for (Row& row : rows) {
      const std::int64_t some_node = std::ranges::max(row);
      Component& component = by_leader[some_node < 0 ? no_term : leader_of(some_node)];
      for (std::int64_t& term : row) {
        if (term >= 0) {
          term = renumbered[term] = renumbered[term] == no_term
                                        ? static_cast<std::int64_t>(component.nodes++)
                                        : renumbered[term];
        }
      }
      component.rows.push_back(std::move(row));
    }
    std::vector<Component> components;
    for (auto& [leader, component] : by_leader) {
      std::ranges::sort(component.rows);
      components.push_back(std::move(component));
    }
    return components;
  }

  std::unordered_map<Term, std::int64_t> terms_;
  std::unordered_map<std::string, std::int64_t> nodes_;
  std::vector<std::int64_t> leaders_;  // Of the connected nodes, as a disjoint-set forest.
};

}  // namespace

bool are_isomorphic(const Source& first, const Source& second) {
  ComponentReader reader;
  std::multimap<Colours, std::pair<Component, Colours>> unmatched;
  for (Component& component : reader.read(second)) {
    const Colours colours = component.refined(Colours(component.nodes));
    unmatched.emplace(sorted(colours), std::pair(std::move(component), colours));
  }
  for (const Component& component : reader.read(first)) {
    const Colours colours = component.refined(Colours(component.nodes));
    const auto [begin, end] = unmatched.equal_range(sorted(colours));
    const auto match = std::find_if(begin, end, [&](const auto& other) {
      return can_pair(component, colours, other.second.first, other.second.second);
    });
    if (match == end) {
      return false;
    }
    unmatched.erase(match);
  }
  return unmatched.empty();
}

}  // namespace quadrille::model
