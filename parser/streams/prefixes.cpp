#include "parser/streams/prefixes.hpp"

#include <unordered_set>

#include "parser/streams/limits.hpp"
#include "quadrille/query.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::syntax {

void note_prefix(Prefixes& noted, std::string_view name, std::string_view iri) {
  if (noted.size() < max_noted_prefixes && name.size() + iri.size() <= max_noted_prefix_bytes) {
    noted.emplace(name, iri);
  }
}

void note_prefixes(Prefixes& noted, const Prefixes& declared) {
  for (const auto& [name, iri] : declared) {
    note_prefix(noted, name, iri);
  }
}

void add_spare_prefixes(Prefixes& prefixes, const Prefixes& spare) {
  std::unordered_set<std::string_view> taken;
  for (const auto& [name, iri] : prefixes) {
    taken.insert(iri);
  }
  for (const auto& [name, iri] : spare) {
    if (!taken.contains(iri)) {
      prefixes.emplace(name, iri);
    }
  }
}

Prefixes with_standard_prefixes(Prefixes prefixes) {
  Prefixes standard = predeclared_prefixes();
  standard.erase("qd");
  add_spare_prefixes(prefixes, standard);
  return prefixes;
}

}  // namespace quadrille::syntax
