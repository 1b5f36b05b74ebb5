#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "quadrille/options.hpp"

namespace quadrille::syntax {

/// What the directives up to some point of a document have declared.
struct Namespaces {
  std::string base;  ///< Empty where there is none.
  Prefixes prefixes;

  /// The absolute IRI, which is `reference` itself or lies in `storage`. Throws a TextError at
  /// `offset` if the reference is relative and there is no base.
  std::string_view resolve(std::string_view reference, std::string& storage,
                           std::size_t offset) const;
  /// The IRI of a prefixed name without escapes, in `storage`. Throws a TextError at `offset` if
  /// the prefix is not declared.
  std::string_view expand(std::string_view name, std::string& storage, std::size_t offset) const;
};

/// A directive that declares a prefix or, without one, the base.
struct Declaration {
  std::optional<std::string> prefix;
  std::string iri;  ///< Absolute.

  void apply_to(Namespaces& namespaces) const;
};

}  // namespace quadrille::syntax
