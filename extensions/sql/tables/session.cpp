#include "extensions/sql/tables/session.hpp"

#include <sstream>

#include "rdf/well_formed.hpp"

namespace quadrille::sql {
namespace {

std::string spelling_of(const Quad& quad) {
  std::ostringstream text;
  text << quad;
  return std::move(text).str();
}

}  // namespace

std::shared_ptr<Reader> Session::reader() {
  if (transaction_) {
    if (!unread_subjects_.empty()) {
      reader_ = std::make_shared<Reader>(transaction_->snapshot(), rows_visited_);
      unread_subjects_ = std::unordered_set<Term>();
    }
  } else if (reader_ == nullptr || (!has_open_cursors() && !holds_snapshot_)) {
    const Snapshot latest = source_.snapshot();
    if (reader_ == nullptr || engine::View::of(latest)->state.get() != &reader_->state()) {
      reader_ = std::make_shared<Reader>(latest, rows_visited_);
    }
  }
  return reader_;
}

const std::shared_ptr<Reader>& Session::recent_reader() {
  if (reader_ == nullptr) {
    reader();
  }
  return reader_;
}

std::shared_ptr<Reader> Session::reader_for(const Term& subject) {
  return unread_subjects_.contains(subject) ? reader() : recent_reader();
}

void Session::cursor_opened() {
  ++open_cursors_;
  // An UPDATE reads all its rows before it writes one, so the last one is over.
  if (!replacements_.empty()) {
    replacements_ = std::unordered_set<std::string>();
  }
}

void Session::cursor_closed() {
  --open_cursors_;
  let_others_write();
}

void Session::begin_writing() {
  if (transaction_) {
    return;
  }
  Transaction transaction = source_.begin();
  has_written_ = true;
  auto base = std::make_shared<Reader>(transaction.snapshot(), rows_visited_);
  if (reader_ != nullptr && (has_open_cursors() || holds_snapshot_) &&
      reader_->state().root().encode() != base->state().root().encode()) {
    // Its snapshot is not from the store just opened for writing, which can close at once.
    source_.stop_writing();
    throw StaleSnapshotError(
        "the store has changed since this transaction first read it; roll back and try again");
  }
  transaction_ = std::move(transaction);
  reader_ = base_ = std::move(base);
  holds_snapshot_ = true;
}

void Session::apply(const Changes& changes) {
  for (const Quad& quad : changes.added) {
    if (const std::optional<std::string> fault = rdf::why_malformed(quad)) {
      throw WriteRefusedError("cannot write a statement: " + *fault);
    }
  }
  for (const Quad& quad : changes.removed) {
    note_change(quad.subject);
    transaction_->remove(quad);
  }
  for (const Quad& quad : changes.added) {
    note_change(quad.subject);
    transaction_->insert(quad);
  }
}

void Session::replace(const Quad& before, const Quad& after) {
  Changes changes{.added = {after}};
  if (!replacements_.contains(spelling_of(before))) {
    changes.removed = {before};
  }
  apply(changes);
  replacements_.insert(spelling_of(after));
}

void Session::note_change(const Term& subject) {
  unread_subjects_.insert(subject);
  if (!savepoints_.empty()) {
    savepoints_.back().subjects.insert(subject);
  }
}

void Session::save(int savepoint) {
  // Those that were made before any table joined the transaction come to light only now.
  while (std::ssize(savepoints_) <= savepoint) {
    savepoints_.push_back({transaction_ ? reader() : nullptr});
  }
}

void Session::release(int savepoint) {
  for (; std::ssize(savepoints_) > std::max(savepoint, 0); savepoints_.pop_back()) {
    if (savepoints_.size() > 1) {
      savepoints_[savepoints_.size() - 2].subjects.merge(savepoints_.back().subjects);
    }
  }
}

void Session::roll_back_to(int savepoint) {
  release(savepoint + 1);
  if (!transaction_ || savepoint >= std::ssize(savepoints_)) {
    return;
  }
  if (savepoint < 0) {
    transaction_.reset();
    unread_subjects_.clear();
    reader_ = base_;
    return;
  }
  Savepoint& saved = savepoints_.back();
  restore(std::exchange(saved.subjects, {}), saved.reader != nullptr ? *saved.reader : *base_);
}

/// A store transaction has no savepoints, so the changes are undone by more changes.
void Session::restore(const std::unordered_set<Term>& subjects, Reader& saved) {
  if (subjects.empty()) {
    return;
  }
  const std::shared_ptr<Reader> now = reader();
  for (const Term& subject : subjects) {
    unread_subjects_.insert(subject);
    for (const Quad& quad : now->snapshot().find({.subject = subject})) {
      transaction_->remove(quad);
    }
    for (const Quad& quad : saved.snapshot().find({.subject = subject})) {
      transaction_->insert(quad);
    }
  }
  if (now->named_graphs() > saved.named_graphs()) {
    storage::Cursor saved_graphs(saved.state(), storage::named_graphs_shape);
    for (const Term& graph : now->snapshot().graphs()) {
      if (saved_graphs.find({saved.id_of(graph)}).empty()) {
        transaction_->drop_graph(graph);
      }
    }
  }
}

void Session::commit() {
  if (transaction_) {
    Feedback feedback;
    try {
      feedback = transaction_->commit();
    } catch (...) {
      end();
      throw;
    }
    const std::size_t room = Feedback::max_findings - feedback_.findings.size();
    const std::size_t kept = std::min(room, feedback.findings.size());
    std::move(feedback.findings.begin(), feedback.findings.begin() + kept,
              std::back_inserter(feedback_.findings));
    feedback_.omitted += feedback.omitted + feedback.findings.size() - kept;
    feedback_.date = feedback.date;
  }
  end();
}

void Session::end() {
  if (base_ != nullptr) {
    reader_.reset();
  }
  transaction_.reset();
  base_.reset();
  unread_subjects_ = std::unordered_set<Term>();
  replacements_ = std::unordered_set<std::string>();
  savepoints_.clear();
  holds_snapshot_ = false;
  let_others_write();
}

void Session::let_others_write() {
  if (has_written_ && !holds_snapshot_ && !has_open_cursors()) {
    has_written_ = false;
    reader_.reset();
    source_.stop_writing();
  }
}

}  // namespace quadrille::sql
