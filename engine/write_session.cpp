#include "engine/write_session.hpp"

#include "engine/remembered_prefixes.hpp"
#include "proptables/quad_scan.hpp"
#include "proptables/relayout.hpp"
#include "proptables/write_statements.hpp"
#include "quadrille/error.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::engine {

WriteSession::WriteSession(std::shared_ptr<Engine> engine, const std::function<void()>& poll)
    : turn_(std::move(engine), poll), workspace_(turn_.workspace()), view_(turn_.base()) {
  if (view_->layout.has_constraints()) {
    subjects_.emplace(workspace_.share(8));
  }
}

dictionary::TermWriter& WriteSession::terms() {
  if (!terms_) {
    terms_.emplace(turn_.draft(), workspace_.share(4));
  }
  return *terms_;
}

Id intern_graph_name(const Term& name, dictionary::TermWriter& terms) {
  if (!name.is_iri() && !name.is_blank_node()) {
    throw WriteRefusedError("a graph is named by an IRI or a blank node, not " + name.to_string());
  }
  if (const std::optional<std::string> fault = rdf::why_malformed(name)) {
    throw WriteRefusedError("cannot name a graph " + name.to_string() + ": " + *fault);
  }
  return terms.intern(rdf::view_of(name), {});
}

IdQuad WriteSession::intern(const Quad& quad) {
  if (const std::optional<std::string> fault = rdf::why_malformed(quad)) {
    throw WriteRefusedError("cannot insert a statement: " + *fault);
  }
  const rdf::TermView graph = quad.graph ? rdf::view_of(*quad.graph) : rdf::TermView();
  return terms().intern({rdf::view_of(quad.subject), rdf::view_of(quad.predicate),
                         rdf::view_of(quad.object), quad.graph ? &graph : nullptr});
}

void WriteSession::remove(const Quad& quad) {
  const auto find = [&](const Term& term) { return terms().find(rdf::view_of(term)); };
  const IdQuad ids{quad.graph ? find(*quad.graph) : default_graph_id, find(quad.subject),
                   find(quad.predicate), find(quad.object)};
  if (std::find(ids.begin(), ids.end(), no_id) == ids.end()) {
    remove(ids);
  }
}

void WriteSession::note(const Change& change) {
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

void WriteSession::note_graph(Id graph, bool exists) {
  graph_changes_[graph] = exists;
  view_.reset();
  has_changes_ = true;
}

void WriteSession::clear_graph(Id graph, bool drop) {
  const std::shared_ptr<const View> before = view();
  if (graph != no_id) {
    clear_graph_of(*before, graph, drop);
    return;
  }
  storage::Cursor names(*before->state, storage::named_graphs_shape);
  for (std::uint64_t row = 0; row < names.rows(); ++row) {
    clear_graph_of(*before, names.at(row, 0), drop);
  }
}

void WriteSession::clear_graph_of(const View& before, Id graph, bool drop) {
  proptables::QuadScan statements(*before.state, before.layout, {graph, no_id, no_id, no_id});
  while (const std::optional<IdQuad> quad = statements.next()) {
    workspace_.poll();
    remove(*quad);
  }
  if (drop) {
    note_graph(graph, false);
  }
}

void WriteSession::remember(const Prefixes& declared) {
  remember_prefixes(turn_.draft(), declared);
  view_.reset();
  has_changes_ = has_changes_ || !declared.empty();
}

void WriteSession::flush() {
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

void WriteSession::write_changes() {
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

std::shared_ptr<const View> WriteSession::view() {
  if (view_ == nullptr) {
    flush();
    view_ = turn_.view();
  }
  return view_;
}

std::shared_ptr<const View> WriteSession::derived_view(const exec::StopSignal& stop) {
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
  return view_ = turn_.derived_up_to();
}

void WriteSession::atomically(const std::function<void()>& poll,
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

Feedback WriteSession::commit(OnMismatch on_mismatch, const exec::StopSignal& stop) {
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
