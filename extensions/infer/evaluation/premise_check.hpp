#pragma once

#include <algorithm>
#include <map>

#include "engine/state/view.hpp"
#include "extensions/infer/evaluation/id_rule.hpp"

namespace quadrille::infer {

/// The only values that some positions of a pattern can have in a rule's instances.
class Sieve {
 public:
  /// The values are in order, and must outlive it.
  void restrict(std::size_t position, IdSpan values) {
    restrictions_.emplace_back(position, values);
  }

  [[nodiscard]] bool passes(std::size_t position, Id value) const {
    return std::ranges::all_of(restrictions_, [&](const auto& restriction) {
      return restriction.first != position || std::ranges::binary_search(restriction.second, value);
    });
  }
  [[nodiscard]] bool passes(const IdQuad& quad) const {
    return std::ranges::all_of(restrictions_, [&](const auto& restriction) {
      return std::ranges::binary_search(restriction.second, quad[restriction.first]);
    });
  }

 private:
  std::vector<std::pair<std::size_t, IdSpan>> restrictions_;
};

/// Rules about a schema have premises that few statements match, or none. Looking at those first
/// saves planning and running most bodies at all. For one thread; the view must outlive it.
class PremiseCheck {
 public:
  explicit PremiseCheck(const engine::View& view) : finder_(view.readable().finder()) {}

  /// False if nothing matches one of its premises.
  bool may_apply(const IdRule& rule);
  /// What the rule's small premises leave of one of its other patterns. It must not outlive this.
  Sieve sieve_for(const IdRule& rule, const IdPattern& pattern);

 private:
  struct Matches {
    bool is_empty = true;
    /// By position and in order, if there are few.
    std::optional<std::array<std::vector<Id>, 4>> values;
  };

  const Matches& matches_of(const IdPattern& premise);

  proptables::QuadFinder finder_;
  std::map<IdQuad, Matches> matches_;
};

}  // namespace quadrille::infer
