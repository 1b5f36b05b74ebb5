#pragma once

#include <unordered_map>
#include <unordered_set>

#include "quadrille/search.hpp"

namespace quadrille::search {

/// What one viewer may see of a snapshot. For one thread.
///
/// A *part* is a value's node, a tag or a blank node. It is seen only with something that has it.
class Visibility {
 public:
  /// `poll` is called for each statement that is looked at, and throws to stop.
  Visibility(
      Snapshot snapshot, Viewer viewer, std::function<void()> poll = [] {});

  [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
  [[nodiscard]] const std::function<void()>& poll() const { return poll_; }

  bool shows(const Term& term);
  /// Its terms can be seen, and it does not keep permissions or history.
  bool shows(const Quad& statement);
  /// Whether the groups on a node, and on what it links to or annotates, let the viewer in.
  bool admits_to(const Term& node);
  /// Whether a statement that the viewer can see has the node as its object, were it current.
  bool shows_an_owner_of(const Term& node);

  bool is_value(const Term& term) {
    return !term.is_literal() && !term.is_triple() && facts_of(term).is_value;
  }
  bool is_tag(const Term& term) {
    return !term.is_literal() && !term.is_triple() && facts_of(term).is_tag;
  }
  /// A value's literal or link.
  std::optional<Term> content_of(const Term& value) { return facts_of(value).content; }

 private:
  struct Facts {
    bool is_value = false;
    bool is_tag = false;
    bool is_part = false;
    /// A value that has been deleted or replaced.
    bool is_past = false;
    bool is_marked = false;
    /// By its own marks, or by default.
    bool admits = true;
    std::optional<Term> content;
    /// What it cannot be seen without: a value's content, and what a reifier stands for.
    std::vector<Term> referents;
    std::optional<bool> shows_referents;
    std::optional<bool> is_shown;
  };

  Facts& facts_of(const Term& node);
  [[nodiscard]] Facts read_facts(const Term& node) const;
  bool shows_referents(Facts& facts);
  void forget_if_full();
  [[nodiscard]] bool is_vocabulary(const Term& resource) const;
  [[nodiscard]] bool is_bookkeeping(const Term& property) const;

  Snapshot snapshot_;
  Viewer viewer_;
  std::function<void()> poll_;
  // These three follow the whole ontology, whoever may see it.
  std::unordered_set<Term> value_classes_;
  std::unordered_set<Term> tag_classes_;
  std::unordered_set<Term> marking_properties_;
  std::unordered_map<Term, Facts> facts_;
  /// Statements since `facts_` was last emptied.
  std::size_t judged_ = 0;
  int referent_depth_ = 0;
};

}  // namespace quadrille::search
