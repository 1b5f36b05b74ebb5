#include "parser/jsonld/compactor.hpp"

#include <set>

#include "parser/jsonld/context/active_context.hpp"
#include "rdf/ntriples_syntax.hpp"

namespace quadrille::jsonld {

Compactor::Compactor(const Prefixes& prefixes) {
  std::set<std::size_t> sizes;
  for (const auto& [name, iri] : prefixes) {
    const std::string_view scheme = compact_iri_prefix(iri);
    const bool is_plain = is_well_formed_iri(iri) && (scheme.empty() || !prefixes.contains(scheme));
    if (is_prefix_name(name) && is_plain && namespaces_.emplace(iri, Namespace{name}).second) {
      prefixes_.emplace(name, iri);
      sizes.insert(iri.size());
    }
  }
  sizes_.assign(sizes.rbegin(), sizes.rend());
}

std::string_view Compactor::compact(std::string_view iri) {
  if (iri.find('#') != iri.rfind('#')) {
    return iri;  // As a property, it would be dropped unless it is written in full.
  }
  for (const std::size_t size : sizes_) {
    const auto found =
        size <= iri.size() ? namespaces_.find(iri.substr(0, size)) : namespaces_.end();
    if (found != namespaces_.end() && !iri.substr(size).starts_with("//")) {
      found->second.is_used = true;
      return compacted_.assign(found->second.prefix).append(":").append(iri.substr(size));
    }
  }
  return iri;
}

bool Compactor::would_misread(std::string_view iri) const {
  const std::string_view scheme = compact_iri_prefix(iri);
  return !scheme.empty() && prefixes_.contains(scheme);
}

std::string Compactor::context(bool only_used) const {
  std::string entries;
  bool needs_version = false;
  for (const auto& [name, iri] : prefixes_) {
    if (only_used && !namespaces_.at(iri).is_used) {
      continue;
    }
    entries += ",\n    ";
    rdf::append_quoted(entries, name);
    const bool is_simple = ends_like_namespace(iri);
    entries += is_simple ? ": " : R"(: {"@id": )";
    rdf::append_quoted(entries, iri);
    entries += is_simple ? "" : R"(, "@prefix": true})";
    needs_version = needs_version || !is_simple;
  }
  if (needs_version) {
    entries.insert(0, ",\n    \"@version\": 1.1");
  }
  return entries.empty() ? "{}" : '{' + entries.substr(1) + "\n  }";
}

}  // namespace quadrille::jsonld
