#include "engine/writing/store_session.hpp"

#include "engine/state/insertable.hpp"
#include "engine/state/remembered_prefixes.hpp"
#include "proptables/quad_scan.hpp"
#include "proptables/relayout.hpp"
#include "proptables/write_statements.hpp"

namespace quadrille::engine {

StoreSession::StoreSession(std::shared_ptr<Engine> engine, const std::function<void()>& poll)
    : turn_(std::move(engine), poll), workspace_(turn_.workspace()), view_(turn_.base()) {
  if (view_->layout.has_constraints()) {
    subjects_.emplace(workspace_.share(8));
  }
}

dictionary::TermWriter& StoreSession::terms() {
  if (!terms_) {
    terms_.emplace(turn_.draft(), workspace_.share(4));
  }
  return *terms_;
}

void StoreSession::insert(const Quad& quad) {
  require_insertable(quad);
  const rdf::TermView graph = quad.graph ? rdf::view_of(*quad.graph) : rdf::TermView();
  note({terms().intern({rdf::view_of(quad.subject), rdf::view_of(quad.predicate),
                        rdf::view_of(quad.object), quad.graph ? &graph : nullptr}),
        true});
}

void StoreSession::remove(const Quad& quad) {
  const auto find = [&](const Term& term) { return terms().find(rdf::view_of(term)); };
  const IdQuad ids{find_graph(quad.graph), find(quad.subject), find(quad.predicate),
                   find(quad.object)};
  if (std::find(ids.begin(), ids.end(), no_id) == ids.end()) {
    note({ids, false});
  }
}

/// Backward rules are run on a branch, whose ids are its own.
bool StoreSession::has_own_ids(const Found& quad) const {
  return quad.view.state == last_shown_ &&
         std::ranges::none_of(quad.ids, dictionary::is_provisional);
}

void StoreSession::insert(const Found& quad) {
  if (has_own_ids(quad)) {
    note({quad.ids, true});
  } else {
    insert(dictionary::to_quad(quad.ids, quad.terms));
  }
}

void StoreSession::remove(const Found& quad) {
  if (has_own_ids(quad)) {
    note({quad.ids, false});
  } else {
    remove(dictionary::to_quad(quad.ids, quad.terms));
  }
}

Id StoreSession::find_graph(const std::optional<Term>& name) {
  return name ? terms().find(rdf::view_of(*name)) : default_graph_id;
}

bool StoreSession::has_graph(const Term& name) {
  return snapshot_of(view()).has_graph(name);
}

void StoreSession::create_graph(const Term& name) {
  note_graph(intern_graph_name(name, terms()), true);
}

void StoreSession::note(const Change& change) {
  changes_.push_back(change);
  view_.reset();
  has_changes_ = true;
  if (change.is_insertion && change.quad[graph_position] != default_graph_id) {
    // The graph stays even if this statement is removed again before it is written.
    graph_changes_[change.quad[graph_position]] = true;
  }
  constexpr std::size_t max_noted = std::size_t{1} << 22U;
  if (changes_.size() >= std::min(max_noted, workspace_.memory / 8 / sizeof(Change))) {
    flush();
  }
}

void StoreSession::note_graph(Id graph, bool exists) {
  graph_changes_[graph] = exists;
  view_.reset();
  has_changes_ = true;
}

void StoreSession::clear_graph(const std::optional<Term>& name, bool drop) {
  if (const Id graph = find_graph(name); graph != no_id) {
    const std::shared_ptr<const View> before = view();
    clear_graph_of(*before, graph, drop && name);
  }
}

void StoreSession::clear_named_graphs(bool drop) {
  const std::shared_ptr<const View> before = view();
  storage::Cursor names(*before->state, storage::named_graphs_shape);
  for (std::uint64_t row = 0; row < names.rows(); ++row) {
    clear_graph_of(*before, names.at(row, 0), drop);
  }
}

void StoreSession::clear_graph_of(const View& before, Id graph, bool drop) {
  proptables::QuadScan statements(*before.state, before.layout, {graph, no_id, no_id, no_id});
  while (const std::optional<IdQuad> quad = statements.next()) {
    workspace_.poll();
    note({*quad, false});
  }
  if (drop) {
    note_graph(graph, false);
  }
}

void StoreSession::add_graph(const std::optional<Term>& source,
                             const std::optional<Term>& destination) {
  const Id from = find_graph(source);
  const Id to = destination ? intern_graph_name(*destination, terms()) : default_graph_id;
  const std::shared_ptr<const View> before = view();
  proptables::QuadScan statements(*before->state, before->layout, {from, no_id, no_id, no_id});
  while (std::optional<IdQuad> quad = from != no_id ? statements.next() : std::nullopt) {
    workspace_.poll();
    (*quad)[graph_position] = to;
    note({*quad, true});
  }
}

void StoreSession::remember(const Prefixes& declared) {
  remember_prefixes(turn_.draft(), declared);
  view_.reset();
  has_changes_ = has_changes_ || !declared.empty();
}

void StoreSession::flush() {
  has_ended_ = true;
  if (terms_) {
    terms_->finish_text();
  }
  storage::edit_named_graphs(turn_.draft(), std::exchange(graph_changes_, {}));
  const auto write_both = [&] {
    storage::run_both(
        changes_.size(), [&] { write_changes(); },
        [&] {
          if (terms_) {
            terms_->finish_indexes();
          }
        });
  };
  if (changes_.size() >= storage::least_parallel_rows) {
    turn_.resources().threads.run(write_both);
  } else {
    write_both();
  }
  terms_.reset();
  has_ended_ = false;
}

void StoreSession::write_changes() {
  if (changes_.empty()) {
    return;
  }
  std::size_t comparisons = 0;
  std::stable_sort(changes_.begin(), changes_.end(), [&](const Change& left, const Change& right) {
    if (++comparisons % (1U << 16U) == 0) {
      workspace_.poll();
    }
    return compare_to_key(left.quad.data(), right.quad) < 0;
  });
  const std::shared_ptr<const View> before = turn_.view();
  proptables::QuadFinder stored(*before->state, before->layout);
  const auto is_stored = [&](const IdQuad& quad) {
    const auto is_new = [&](Id id) { return terms_ && terms_->is_new(id); };
    return std::ranges::none_of(quad, is_new) && stored.find(quad) > 0;
  };
  std::vector<IdQuad> removed;
  storage::QuadSorter added(workspace_.share(4));
  for (std::size_t index = 0; index < changes_.size(); ++index) {
    // Only the last change to a statement counts, and only if it makes a difference.
    const auto& [quad, is_insertion] = changes_[index];
    if (index % 1024 == 0) {
      workspace_.poll();
    }
    if ((index + 1 < changes_.size() && changes_[index + 1].quad == quad) ||
        is_stored(quad) == is_insertion) {
      continue;
    }
    if (subjects_) {
      subjects_->add({quad[graph_position], quad[subject_position]});
    }
    if (is_insertion) {
      added.add(quad);
    } else {
      removed.push_back(quad);
    }
  }
  changes_.clear();
  added.sort();
  proptables::write_statements(turn_.draft(), removed, added, workspace_.share(2));
}

std::shared_ptr<const View> StoreSession::view() {
  if (view_ == nullptr) {
    flush();
    view_ = turn_.view();
  }
  last_shown_ = view_->state;
  return view_;
}

std::shared_ptr<const View> StoreSession::derived_view(const exec::StopSignal& stop) {
  // Extensions add terms of their own.
  if (terms_) {
    view_.reset();
  }
  if (!has_changes_ || derivers_for(view()->state->root()).empty()) {
    return view();
  }
  if (turn_.draft().has_savepoint()) {
    turn_.derive(stop);
  } else {
    atomically([&] { stop.poll(); }, [&] { turn_.derive(stop); });
  }
  view_ = turn_.derived_up_to();
  return view();
}

void StoreSession::atomically(const std::function<void()>& poll,
                              const std::function<void()>& changes) {
  flush();
  turn_.draft().save();
  const std::function<void()> outer_poll = std::exchange(workspace_.poll, poll);
  const std::shared_ptr<const View> derived_up_to = turn_.derived_up_to();
  try {
    changes();
    flush();
  } catch (...) {
    workspace_.poll = outer_poll;
    terms_.reset();
    changes_.clear();
    graph_changes_.clear();
    view_.reset();
    turn_.draft().restore();
    turn_.derived_up_to() = derived_up_to;
    has_ended_ = false;
    throw;
  }
  workspace_.poll = outer_poll;
  turn_.draft().release();
}

Feedback StoreSession::commit(OnMismatch on_mismatch, const exec::StopSignal& stop) {
  flush();
  has_ended_ = true;
  Feedback feedback;
  if (!has_changes_) {
    return feedback;
  }
  storage::Draft& draft = turn_.draft();
  if (subjects_) {
    feedback = proptables::enforce_constraints(draft, *turn_.base()->state, *subjects_, on_mismatch,
                                               workspace_);
  }
  if (proptables::wants_tending(*draft.state(), turn_.base()->layout)) {
    turn_.resources().threads.run(
        [&] { proptables::tend_layout(draft, default_minimum_table_rows, workspace_); });
  }
  turn_.commit(stop);
  return feedback;
}

}  // namespace quadrille::engine
