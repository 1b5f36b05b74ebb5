#include "parser/rdf/turtle/namespaces.hpp"

#include "parser/text/text_error.hpp"
#include "rdf/iri.hpp"

namespace quadrille::syntax {

std::string_view Namespaces::resolve(std::string_view reference, std::string& storage,
                                     std::size_t offset) const {
  if (rdf::is_absolute_iri(reference)) {
    return reference;
  }
  if (base.empty()) {
    throw TextError(offset, "the IRI is relative, and there is no base IRI to resolve it against");
  }
  storage = rdf::resolve_iri(base, reference);
  return storage;
}

std::string_view Namespaces::expand(std::string_view name, std::string& storage,
                                    std::size_t offset) const {
  const std::size_t colon = name.find(':');
  if (colon == std::string_view::npos) {
    throw TextError(offset, "expected a prefixed name, found '" + std::string(name) + "'");
  }
  const auto declared = prefixes.find(name.substr(0, colon));
  if (declared == prefixes.end()) {
    throw TextError(offset,
                    "the prefix '" + std::string(name.substr(0, colon + 1)) + "' is not declared");
  }
  return storage.assign(declared->second).append(name.substr(colon + 1));
}

void Declaration::apply_to(Namespaces& namespaces) const {
  (prefix ? namespaces.prefixes[*prefix] : namespaces.base) = iri;
}

}  // namespace quadrille::syntax
