#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "quadrille/term.hpp"

namespace quadrille::syntax {

/// Makes the blank nodes of one read of a document distinct from all others, with no table that
/// chunks would have to share.
class BlankNodeScope {
 public:
  /// Draws a random prefix.
  BlankNodeScope();
  explicit BlankNodeScope(std::string prefix) : prefix_(std::move(prefix)) {}
  /// Leaves labels as they are spelled, but for those that could pass for generated ones.
  static BlankNodeScope keeping_labels();
  /// Leaves every label as it is spelled, for text that generates none.
  static BlankNodeScope verbatim() { return BlankNodeScope(""); }

  /// The label for one that the document spells. The result lies in `storage`.
  std::string_view labelled(std::string_view label, std::string& storage) const {
    const bool is_kept = keeps_labels_ && !label.starts_with(prefix_);
    return (is_kept ? storage.erase() : storage.assign(prefix_)).append(label);
  }

  /// A scope for generated labels, apart from this one's labels and from its other numbers' scopes.
  [[nodiscard]] BlankNodeScope generated(std::uint64_t number) const;
  /// The one node of this scope that stands for a triple term, apart from all its other nodes.
  [[nodiscard]] Term node_for(const Term& triple_term) const;

  [[nodiscard]] const std::string& prefix() const { return prefix_; }

 private:
  std::string prefix_;
  bool keeps_labels_ = false;
};

}  // namespace quadrille::syntax
