#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace quadrille::syntax {

/// Makes the blank nodes of one read of a document distinct from all others, with no table that
/// chunks would have to share.
class BlankNodeScope {
 public:
  /// Draws a random prefix.
  BlankNodeScope();

  /// The label for one that the document spells. The result lies in `storage`.
  std::string_view labelled(std::string_view label, std::string& storage) const {
    return storage.assign(prefix_).append(label);
  }

  /// A scope for generated labels, apart from this one's labels and from its other numbers' scopes.
  [[nodiscard]] BlankNodeScope generated(std::uint64_t number) const;

 private:
  explicit BlankNodeScope(std::string prefix) : prefix_(std::move(prefix)) {}

  std::string prefix_;
};

}  // namespace quadrille::syntax
