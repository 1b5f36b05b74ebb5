#pragma once

#include <unordered_map>

#include "quadrille/search.hpp"

namespace quadrille::search {

/// What one viewer may see of a snapshot. For one thread.
///
/// A *part* is a value's node, a tag or a blank node. It is seen only with something that has it.
class Visibility {
 public:
  /// `poll` is called for each statement that is looked at, and throws to stop.
  Visibility(
      Snapshot snapshot, Viewer viewer, std::function<void()> poll = [] {})
      : snapshot_(std::move(snapshot)), viewer_(std::move(viewer)), poll_(std::move(poll)) {}

  [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
  [[nodiscard]] const std::function<void()>& poll() const { return poll_; }

  bool shows(const Term& term);
  /// Its terms can be seen, and it does not keep permissions or history.
  bool shows(const Quad& statement);
  /// Whether the groups on a node, and on what it links to, let the viewer in.
  bool admits_to(const Term& node);
  /// Whether a statement that the viewer can see has the node as its object, were it current.
  bool shows_an_owner_of(const Term& node);

  bool is_value(const Term& term) {
    return !term.is_literal() && !term.is_triple() && facts_of(term).is_value;
  }
  /// A value's literal or link.
  const std::optional<Term>& content_of(const Term& value) { return facts_of(value).content; }

 private:
  struct Facts {
    bool is_value = false;
    bool is_part = false;
    bool is_deleted = false;
    bool is_marked = false;
    /// By its own marks, or by default.
    bool admits = true;
    std::optional<Term> content;
    std::optional<bool> is_shown;
  };

  Facts& facts_of(const Term& node);
  [[nodiscard]] bool is_vocabulary(const Term& resource) const;
  static bool is_bookkeeping(const Term& property);

  Snapshot snapshot_;
  Viewer viewer_;
  std::function<void()> poll_;
  std::unordered_map<Term, Facts> facts_;
};

}  // namespace quadrille::search
