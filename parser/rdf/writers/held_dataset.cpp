#include "parser/rdf/writers/held_dataset.hpp"

#include <algorithm>
#include <array>

#include "parser/rdf/rewriting/triple_iri.hpp"
#include "parser/streams/owned_quad.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::syntax {
namespace {

using Statement = HeldDataset::Statement;

std::uint64_t description_key(HeldDataset::Node graph, HeldDataset::Node subject) {
  return (std::uint64_t{graph} << 32U) | subject;
}

/// A statement, and when its graph, its subject there, its predicate on that, and it itself first
/// came.
struct RankedStatement {
  Statement statement;
  std::array<std::uint32_t, 4> ranks;
};

/// Gives each run of statements that agree in their first `level` + 1 terms its earliest rank.
void rank_runs(std::vector<RankedStatement>& sorted, std::size_t level) {
  const auto lead = [level](const RankedStatement& entry) {
    const auto [graph, subject, predicate, object] = entry.statement;
    return std::array{graph, level >= 1 ? subject : 0, level >= 2 ? predicate : 0};
  };
  for (auto first = sorted.begin(); first != sorted.end();) {
    auto last = first;
    std::uint32_t earliest = first->ranks.back();
    for (; last != sorted.end() && lead(*last) == lead(*first); ++last) {
      earliest = std::min(earliest, last->ranks.back());
    }
    for (; first != last; ++first) {
      first->ranks.at(level) = earliest;
    }
  }
}

}  // namespace

void HeldDataset::add(const rdf::QuadView& quad) {
  Node graph = default_graph;
  if (quad.graph != nullptr) {
    graph = intern(*quad.graph);
    nodes_[graph].needs_label = true;
  }
  statements_.push_back({graph, intern(quad.subject), intern(quad.predicate), intern(quad.object)});
  bytes_ += sizeof(Statement) + sizeof(RankedStatement);
  if (quad.object.kind == TermKind::triple) {
    require_label(quad.object);
  } else if (quad.object.kind == TermKind::iri) {
    // An encoded triple term refers to its blank nodes by their labels too.
    if (const auto decoded = decode_triple_iri(quad.object.value, BlankNodeScope::verbatim())) {
      require_label(rdf::view_of(*decoded));
    }
  }
}

void HeldDataset::group() {
  order_statements();
  for (const Statement& statement : statements_) {
    note_graph_of(statement.subject, statement.graph);
    note_graph_of(statement.object, statement.graph);
    ++nodes_[statement.object].uses;
    const auto [entry, is_new] = description_indexes_.try_emplace(
        description_key(statement.graph, statement.subject), descriptions_.size());
    if (is_new) {
      descriptions_.emplace_back(&statement, 1);
    } else {
      descriptions_.back() = {descriptions_.back().data(), &statement + 1};
    }
  }
}

std::optional<std::size_t> HeldDataset::find_description(Node graph, Node subject) const {
  const auto found = description_indexes_.find(description_key(graph, subject));
  return found != description_indexes_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<HeldDataset::Node> HeldDataset::find_node(const Term& term) const {
  const auto found = numbers_.find(term);
  return found != numbers_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<std::uint32_t> HeldDataset::anonymous_uses(Node node) const {
  return nodes_[node].needs_label ? std::nullopt : std::optional(nodes_[node].uses);
}

HeldDataset::Node HeldDataset::intern(const rdf::TermView& view) {
  const auto [entry, is_new] =
      numbers_.try_emplace(rdf::to_term(view), static_cast<Node>(nodes_.size()));
  if (is_new) {
    constexpr std::size_t bookkeeping_bytes = 128;
    nodes_.push_back({.term = &entry->first, .needs_label = view.kind != TermKind::blank_node});
    bytes_ += owned_bytes(view) + bookkeeping_bytes;
  }
  return entry->second;
}

void HeldDataset::require_label(const rdf::TermView& view) {
  if (view.kind == TermKind::triple) {
    require_label(rdf::view_of(view.triple->subject));
    require_label(rdf::view_of(view.triple->object));
  } else if (view.kind == TermKind::blank_node) {
    const Node node = intern(view);
    nodes_[node].needs_label = true;
  }
}

void HeldDataset::note_graph_of(Node node, Node graph) {
  NodeFacts& facts = nodes_[node];
  facts.needs_label = facts.needs_label || facts.graph.value_or(graph) != graph;
  facts.graph = graph;
}

void HeldDataset::order_statements() {
  std::vector<RankedStatement> ranked;
  ranked.reserve(statements_.size());
  for (const Statement& statement : statements_) {
    ranked.push_back({statement, {0, 0, 0, static_cast<std::uint32_t>(ranked.size() + 1)}});
  }
  std::ranges::stable_sort(ranked, {}, &RankedStatement::statement);
  const auto repeated = std::ranges::unique(ranked, {}, &RankedStatement::statement);
  ranked.erase(repeated.begin(), repeated.end());
  for (const std::size_t level : {0, 1, 2}) {
    rank_runs(ranked, level);
  }
  const std::optional<Node> type = find_node(Term::iri(std::string(vocabulary::rdf_type)));
  for (RankedStatement& entry : ranked) {
    entry.ranks[2] = entry.statement.predicate == type ? 0 : entry.ranks[2];
  }
  std::ranges::sort(ranked, {}, &RankedStatement::ranks);
  statements_.resize(ranked.size());
  std::ranges::transform(ranked, statements_.begin(), &RankedStatement::statement);
}

}  // namespace quadrille::syntax
