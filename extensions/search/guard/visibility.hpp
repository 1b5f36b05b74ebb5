#pragma once

#include <unordered_map>

#include "extensions/search/vocabulary/roles.hpp"
#include "quadrille/search.hpp"

namespace quadrille::search {

/// What one viewer may see of a snapshot. For one thread. No answer depends on what was asked
/// before.
///
/// A *part* is a value's node, a tag or a blank node. It is seen only with an *owner*, something
/// that has it. A node's *referents* are what it cannot be seen without: a value's contents, and
/// what a reifier stands for.
class Visibility {
 public:
  /// `poll` is called for each statement that is looked at, and throws to stop.
  Visibility(
      Snapshot snapshot, Viewer viewer, std::function<void()> poll = [] {});

  [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
  [[nodiscard]] const Roles& roles() const { return roles_; }
  [[nodiscard]] const std::function<void()>& poll() const { return poll_; }

  bool shows(const Term& term);
  /// Its terms can be seen, and it does not keep permissions or history.
  bool shows(const Quad& statement);
  /// Whether a node's groups let the viewer in, and its referents can be seen. Unlike shows(), it
  /// asks neither for an owner nor whether the node is current.
  bool admits_to(const Term& node);
  /// Whether a statement that the viewer can see has the part as its object, were it current.
  bool shows_an_owner_of(const Term& part);

  bool is_value(const Term& term) { return is_node(term) && facts_of(term).is_value; }
  bool is_tag(const Term& term) { return is_node(term) && facts_of(term).is_tag; }
  /// A value's literal or link. Of several, the first whose property can be seen.
  std::optional<Term> content_of(const Term& value);

 private:
  class Inquiry;

  /// What the statements of one node say.
  struct Facts {
    bool is_value = false;
    bool is_tag = false;
    bool is_part = false;
    bool is_marked = false;
    /// By its own marks, or by default.
    bool admits = true;
    /// A value's properties with their contents, rdf:value itself first.
    std::vector<std::pair<Term, Term>> contents;
    /// What a reifier stands for.
    std::vector<Term> reified;
    /// Nothing until it is certain.
    std::optional<bool> is_shown;
  };

  static bool is_node(const Term& term) { return !term.is_literal() && !term.is_triple(); }

  /// The reference lasts until the next statement is judged.
  Facts& facts_of(const Term& node);
  [[nodiscard]] Facts read_facts(const Term& node) const;
  /// Nothing if groups keep the viewer out, whatever else is shown.
  std::optional<std::vector<Term>> referents_of(const Term& node);
  /// Goes through the statements that make something an owner of the part, until one is accepted.
  bool any_holder(const Term& part, const std::function<bool(const Quad&)>& accepts);
  void forget_if_full();
  [[nodiscard]] bool is_vocabulary(const Term& resource) const;

  Snapshot snapshot_;
  Viewer viewer_;
  std::function<void()> poll_;
  Roles roles_;
  std::unordered_map<Term, Facts> facts_;
  /// Statements since `facts_` was last emptied.
  std::size_t judged_ = 0;
};

}  // namespace quadrille::search
