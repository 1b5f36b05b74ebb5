#pragma once

#include <string>
#include <vector>

#include "quadrille/term.hpp"

namespace quadrille::mapped {

/// Finds what the subjects of a table have in common. If they differ only in numbers, as
/// `…/vendor3/offer17` and `…/vendor4/offer20` do, those numbers can be its key.
class KeyShape {
 public:
  void add(const Term& subject);

  /// The number of integers in the key. With none, the key is the whole subject.
  [[nodiscard]] std::size_t integers() const;
  /// The pattern, given a name for each column of the key.
  [[nodiscard]] std::string pattern(const std::vector<std::string>& columns) const;

 private:
  /// Some text, and the digits after it.
  struct Stretch {
    std::string text;
    std::string digits;
    bool varies = false;
    bool is_integer = true;
  };

  static std::vector<Stretch> stretches_of(std::string_view iri);
  [[nodiscard]] std::vector<bool> key_stretches() const;

  std::vector<Stretch> stretches_;
  bool is_regular_ = true;
};

}  // namespace quadrille::mapped
