#include "tests/support/isomorphism.hpp"

#include <algorithm>
#include <cstdint>
#include <set>
#include <sstream>
#include <unordered_map>

#include "rdf/ascii.hpp"

namespace quadrille::testing {
namespace {

/// A row as text with its blank nodes taken out, and those nodes in order.
struct RowShape {
  std::string text;
  std::vector<std::size_t> nodes;

  friend auto operator<=>(const RowShape&, const RowShape&) = default;
};

/// One of the two bags, with its blank nodes numbered.
class Side {
 public:
  Side(const std::vector<TermRow>& bag, bool is_set) {
    for (const TermRow& row : bag) {
      RowShape& shape = rows.emplace_back();
      for (const std::optional<Term>& term : row) {
        if (term) {
          add_term(*term, shape);
        }
        shape.text += '\t';
      }
    }
    if (is_set) {
      std::ranges::sort(rows);
      rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    }
  }

  [[nodiscard]] std::size_t node_count() const { return numbers_.size(); }

  std::vector<RowShape> rows;

 private:
  void add_term(const Term& term, RowShape& shape) {
    if (term.is_blank_node()) {
      shape.text += '_';
      shape.nodes.push_back(numbers_.try_emplace(term.value(), numbers_.size()).first->second);
    } else if (term.is_triple()) {
      shape.text += '(';
      add_term(term.as_triple().subject, shape);
      add_term(term.as_triple().predicate, shape);
      add_term(term.as_triple().object, shape);
      shape.text += ')';
    } else if (!term.language().empty()) {
      shape.text +=
          Term::language_literal(term.value(), rdf::to_lower(term.language()), term.direction())
              .to_string();
    } else {
      shape.text += term.to_string();
    }
  }

  std::unordered_map<std::string, std::size_t> numbers_;
};

/// For each node, a hash of its surroundings. A renaming maps a node only to one of its colour.
using Colours = std::vector<std::uint64_t>;

std::uint64_t mix_hash(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ (value + 1)) * 0x9E3779B97F4A7C15;
  return (hash ^ (hash >> 29U)) * 0xBF58476D1CE4E5B9;
}

std::size_t count_colours(const Colours& colours) {
  return std::set(colours.begin(), colours.end()).size();
}

// Recolours each node by the rows that it is in, until that tells no more nodes apart.
Colours refine(const Side& side, Colours colours) {
  while (true) {
    Colours next = colours;
    for (const RowShape& row : side.rows) {
      std::uint64_t hash = std::hash<std::string>()(row.text);
      for (const std::size_t node : row.nodes) {
        hash = mix_hash(hash, colours[node]);
      }
      for (std::size_t position = 0; position < row.nodes.size(); ++position) {
        next[row.nodes[position]] += mix_hash(hash, position);
      }
    }
    if (count_colours(next) <= count_colours(colours)) {
      return next;
    }
    colours = std::move(next);
  }
}

std::vector<RowShape> coloured_rows(const Side& side, const Colours& colours) {
  std::vector<RowShape> rows = side.rows;
  for (RowShape& row : rows) {
    for (std::size_t& node : row.nodes) {
      node = colours[node];
    }
  }
  std::ranges::sort(rows);
  return rows;
}

std::optional<std::size_t> find_ambiguous_node(const Colours& colours) {
  std::set<std::uint64_t> seen;
  for (std::size_t node = 0; node < colours.size(); ++node) {
    if (!seen.insert(colours[node]).second) {
      return node;
    }
  }
  return std::nullopt;
}

// Once every node has a colour of its own, equal coloured rows prove the renaming. Until then,
// one node is tried against each of the other side's that it might be.
bool can_match(const Side& left, Colours left_colours, const Side& right, Colours right_colours) {
  left_colours = refine(left, std::move(left_colours));
  right_colours = refine(right, std::move(right_colours));
  if (coloured_rows(left, left_colours) != coloured_rows(right, right_colours)) {
    return false;
  }
  const std::optional<std::size_t> node = find_ambiguous_node(left_colours);
  if (!node) {
    return true;
  }
  const std::uint64_t shared = left_colours[*node];
  left_colours[*node] = mix_hash(shared, *node);
  for (std::uint64_t& candidate : right_colours) {
    if (candidate == shared) {
      candidate = left_colours[*node];
      if (can_match(left, left_colours, right, right_colours)) {
        return true;
      }
      candidate = shared;
    }
  }
  return false;
}

bool can_match(const Side& left, const Side& right) {
  return left.node_count() == right.node_count() &&
         can_match(left, Colours(left.node_count()), right, Colours(right.node_count()));
}

Side side_of_dataset(const std::vector<Quad>& quads) {
  std::vector<TermRow> rows;
  rows.reserve(quads.size());
  for (const Quad& quad : quads) {
    rows.push_back({quad.subject, quad.predicate, quad.object, quad.graph});
  }
  return {rows, /*is_set=*/true};
}

}  // namespace

bool are_isomorphic(const std::vector<TermRow>& left, const std::vector<TermRow>& right) {
  return can_match(Side(left, /*is_set=*/false), Side(right, /*is_set=*/false));
}

bool are_isomorphic(const std::vector<Quad>& left, const std::vector<Quad>& right) {
  return can_match(side_of_dataset(left), side_of_dataset(right));
}

std::string describe(const std::vector<Quad>& quads) {
  std::multiset<std::string> lines;
  for (const Quad& quad : quads) {
    std::ostringstream line;
    line << quad << '\n';
    lines.insert(line.str());
  }
  std::string text;
  for (const std::string& line : lines) {
    text += line;
  }
  return text;
}

}  // namespace quadrille::testing
