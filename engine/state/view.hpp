#pragma once

#include <memory>

#include "engine/state/internals.hpp"
#include "exec/context/memory_budget.hpp"
#include "exec/context/threads.hpp"
#include "planner/statistics/statistics.hpp"
#include "proptables/layout.hpp"
#include "quadrille/snapshot.hpp"
#include "storage/commits/state.hpp"

namespace quadrille::engine {

/// What all the requests to one open store share.
struct Resources {
  /// The store's whole budget. A quarter is for the page cache, and a request gets half.
  std::size_t memory = 0;
  /// The rest, for all queries together.
  exec::MemoryBudget queries{memory - cache_memory()};
  exec::Threads threads;
  planner::SampleCache samples;

  Resources(std::size_t bytes, std::optional<unsigned> thread_limit)
      : memory(bytes), threads(thread_limit) {}

  [[nodiscard]] std::size_t cache_memory() const { return memory / 4; }
  [[nodiscard]] std::size_t request_memory() const { return memory / 2; }
};

/// A state of a store, ready to be read: what a Snapshot points to.
struct View {
  std::shared_ptr<const storage::State> state;
  std::shared_ptr<Resources> resources;
  proptables::TableLayout layout = proptables::TableLayout::of(*state);
  std::shared_ptr<planner::PredicateCache> predicates = std::make_shared<planner::PredicateCache>();
  storage::Layer depth = storage::Layer::inferred;
  /// If there is one, it has the statements, and the state is empty.
  std::shared_ptr<const Source> source;
  planner::Rewriting rewriting;
  /// Whether backward rules have given it all that its reader will ask for.
  bool is_prepared = false;

  [[nodiscard]] planner::Readable readable() const { return {*state, layout, depth, source.get()}; }
  /// Whether its indexes may lack a statement that it has.
  [[nodiscard]] bool is_virtual() const {
    return source != nullptr || rewriting || has_rules_to_ask();
  }
  [[nodiscard]] bool has_rules_to_ask() const {
    return depth == storage::Layer::inferred && !is_prepared &&
           state->root().has(storage::RecordNumber::rules);
  }

  /// For a view whose state is empty.
  [[nodiscard]] std::shared_ptr<const View> with_source(std::shared_ptr<const Source> given) const {
    auto view = std::make_shared<View>(*this);
    view->source = std::move(given);
    return view;
  }

  /// For extensions, which read the tables directly.
  static const std::shared_ptr<const View>& of(const Snapshot& snapshot) {
    return Internals::view_of(snapshot);
  }
};

}  // namespace quadrille::engine
