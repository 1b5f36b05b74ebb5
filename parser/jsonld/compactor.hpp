#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "quadrille/options.hpp"

namespace quadrille::jsonld {

/// Shortens IRIs with those of some prefixes that a JSON-LD context can declare.
class Compactor {
 public:
  explicit Compactor(const Prefixes& prefixes);

  /// A compact IRI, or else the IRI itself. Valid until the next call, and while the IRI is.
  std::string_view compact(std::string_view iri);
  /// Whether the context would take the IRI for a compact one, since its scheme names a prefix.
  [[nodiscard]] bool would_misread(std::string_view iri) const;

  /// The value of `@context`, with all prefixes or with those that `compact` has used.
  [[nodiscard]] std::string context(bool only_used) const;

 private:
  struct Namespace {
    std::string prefix;
    bool is_used = false;
  };

  Prefixes prefixes_;
  std::map<std::string, Namespace, std::less<>> namespaces_;
  /// The distinct sizes of the namespaces, the largest first.
  std::vector<std::size_t> sizes_;
  std::string compacted_;
};

}  // namespace quadrille::jsonld
