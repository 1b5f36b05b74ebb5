#include "rdf/well_known.hpp"

#include "quadrille/query.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille {

Term rdf_term(std::string_view name) {
  return Term::iri(std::string(vocabulary::rdf_namespace).append(name));
}

Term rdfs_term(std::string_view name) {
  return Term::iri(std::string(vocabulary::rdfs_namespace).append(name));
}

Term owl_term(std::string_view name) {
  return Term::iri(std::string(vocabulary::owl_namespace).append(name));
}

Term qd_term(std::string_view name) {
  return Term::iri(std::string(vocabulary::qd_namespace).append(name));
}

const Prefixes& predeclared_prefixes() {
  static const Prefixes prefixes{{"rdf", std::string(vocabulary::rdf_namespace)},
                                 {"rdfs", std::string(vocabulary::rdfs_namespace)},
                                 {"xsd", std::string(vocabulary::xsd_namespace)},
                                 {"owl", std::string(vocabulary::owl_namespace)},
                                 {"qd", std::string(vocabulary::qd_namespace)}};
  return prefixes;
}

}  // namespace quadrille
