#pragma once

#include <set>
#include <string>
#include <string_view>

namespace quadrille::proptables {

/// Hands out names in lower snake case, each once.
class NameScope {
 public:
  void reserve(const std::string& name) { taken_.insert(name); }

  /// The name, or if that is taken, the name with a number.
  std::string unique(const std::string& name);

 private:
  std::set<std::string> taken_;
};

/// The last word of an IRI in lower snake case: `product_feature` for `…/ProductFeature`.
std::string name_from_iri(std::string_view iri);

}  // namespace quadrille::proptables
