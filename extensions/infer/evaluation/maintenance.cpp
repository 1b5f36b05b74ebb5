// Every derived statement follows from statements of lower rank. When one of those goes, it stays
// if it has other such support. Otherwise it goes too, and comes back with a new rank if anything
// at all still supports it. Unlike deleting all that might be affected, this does not spread
// through statements like "Person is a class", which everything supports and which support
// everything.

#include "extensions/infer/evaluation/maintenance.hpp"

#include "extensions/infer/evaluation/forward_chaining.hpp"
#include "extensions/infer/evaluation/support_search.hpp"
#include "storage/tables/table_difference.hpp"

namespace quadrille::infer {
namespace {

using Part = ForwardChaining::Part;

class Maintenance {
 public:
  Maintenance(const engine::Derivation& work, const Program& program, const RuleOptions& options)
      : work_(work),
        inferences_(work, options),
        rules_(inferences_, program),
        added_(work.workspace),
        removed_(work.workspace) {}

  void run() {
    if (!try_read_changes()) {
      inferences_.clear();
      rules_.infer_all();
      return;
    }
    if (added_.empty() && removed_.empty() && emptied_graphs_.empty()) {
      return;
    }
    inferences_.remove(added_);
    clear_emptied_graphs();
    const std::shared_ptr<const engine::View> before = inferences_.view_of(work_.before->state);
    for (unsigned level = 0; level <= rules_.top_level(); ++level) {
      retract(level, before);
      extend(level);
    }
  }

 private:
  /// Returns false if it is necessary, or quicker, to start afresh.
  bool try_read_changes() {
    const storage::State& now = *inferences_.view()->state;
    if (work_.before == nullptr ||
        work_.before->state->root().record(storage::RecordNumber::rules) !=
            now.root().record(storage::RecordNumber::rules)) {
      return false;
    }
    const storage::State& before = *work_.before->state;
    const std::uint64_t had = storage::count_layer(before.root(), storage::Layer::asserted);
    const std::uint64_t has = storage::count_layer(now.root(), storage::Layer::asserted);
    constexpr std::uint64_t few = 10'000;
    if (has > 4 * had + few) {
      return false;
    }
    storage::Cursor old_statements(before, storage::gpos.shape);
    storage::Cursor new_statements(now, storage::gpos.shape);
    Id last_graph = default_graph_id;
    storage::for_each_difference(before, now, storage::gpos.shape, [&](IdSpan row, bool is_added) {
      IdQuad quad = storage::gpos.to_quad({row[0], row[1], row[2], row[3]});
      Id& graph = quad[graph_position];
      graph = inferences_.merges_graphs() ? default_graph_id : graph;
      if (std::exchange(last_graph, graph) != graph) {
        work_.stop.poll();
        if ((is_added ? old_statements : new_statements).find({graph}).empty()) {
          (is_added ? filled_graphs_ : emptied_graphs_).push_back(graph);
        }
      }
      if (emptied_graphs_.empty() || emptied_graphs_.back() != graph) {
        (is_added ? added_ : removed_).add(quad);
      }
    });
    added_.sort();
    removed_.sort();
    return removed_.size() <= has / 8 + few;
  }

  void clear_emptied_graphs() {
    StatementList obsolete(work_.workspace);
    proptables::QuadFinder finder = inferences_.view()->readable().finder();
    for (const Id graph : emptied_graphs_) {
      for (std::uint64_t match = finder.find({graph, no_id, no_id, no_id}); match-- > 0;) {
        obsolete.add(finder.at(match));
      }
    }
    obsolete.sort();
    inferences_.remove(obsolete);
  }

  /// Removes the statements of a level that have lost their support.
  void retract(unsigned level, const std::shared_ptr<const engine::View>& before) {
    Conclusions suspects = rules_.conclusions();
    rules_.suspect(removed_, Part::premises, level, before, suspects);
    rules_.suspect(added_, Part::absences, level, before, suspects);
    for (StatementList lost = unsupported(suspects.take(), level); !lost.empty();) {
      Conclusions next = rules_.conclusions();
      rules_.suspect(lost, Part::premises, level, inferences_.view(), next);
      StatementList further = next.take();
      inferences_.remove(lost);
      removed_.add_all(lost);
      lost = unsupported(further, level);
    }
    removed_.sort();
  }

  StatementList unsupported(const StatementList& suspects, unsigned level) {
    RankReader ranks(inferences_);
    const auto bound_for = [&](const IdQuad& quad) {
      const Rank rank = ranks.rank_of(quad);
      return level_of(rank) == level ? rank : 0;
    };
    return select(suspects, level, bound_for, false);
  }

  /// Adds what has come to follow at a level, and what was removed but still follows.
  void extend(unsigned level) {
    RankReader ranks(inferences_);
    const auto bound_for = [&](const IdQuad& quad) {
      return ranks.is_derived(quad) || ranks.is_asserted(quad) ? 0 : rank_past(level);
    };
    Conclusions first = rules_.conclusions();
    first.add(select(removed_, level, bound_for, true));
    rules_.apply(added_, Part::premises, level, first);
    rules_.apply(removed_, Part::absences, level, first);
    rules_.apply_axioms(filled_graphs_, level, first);
    rules_.saturate(first, level, level < rules_.top_level() ? &added_ : nullptr);
    added_.sort();
  }

  /// Those that have, or that lack, support below their bounds. A bound of 0 leaves one out.
  StatementList select(const StatementList& statements, unsigned level, const auto& bound_for,
                       bool has_support) {
    StatementList selected(work_.workspace);
    statements.for_each_chunk([&](const Chunk& chunk) {
      std::vector<IdQuad> quads;
      std::vector<Rank> bounds;
      for (const IdQuad& quad : chunk.quads()) {
        if (const Rank bound = bound_for(quad); bound != 0) {
          quads.push_back(quad);
          bounds.push_back(bound);
        }
      }
      if (quads.empty()) {
        return;
      }
      const Chunk targets(std::move(quads));
      const std::vector<bool> is_supported =
          find_supports(targets, bounds, rules_.rules_up_to(level), inferences_);
      for (std::size_t target = 0; target < bounds.size(); ++target) {
        if (is_supported[target] == has_support) {
          selected.add(targets.quads()[target]);
        }
      }
    });
    selected.sort();
    return selected;
  }

  const engine::Derivation& work_;
  Inferences inferences_;
  ForwardChaining rules_;
  // Asserted or derived, so far. One whose rank has changed is in both.
  StatementList added_;
  StatementList removed_;
  // The named graphs that have gained their first asserted statement, or lost their last.
  std::vector<Id> filled_graphs_;
  std::vector<Id> emptied_graphs_;
};

}  // namespace

void update_inferences(const engine::Derivation& work, const Program& program,
                       const RuleOptions& options) {
  Maintenance(work, program, options).run();
}

}  // namespace quadrille::infer
