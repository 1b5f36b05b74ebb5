#include "quadrille/model/ontology.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {
namespace {

/// A word's local name in each language, if it has one there.
struct Names {
  Word word;
  std::string_view rdfs;
  std::string_view owl;
  std::string_view daml;
};

constexpr auto all_names = std::to_array<Names>({
    {Word::ontology, "", "Ontology", "Ontology"},
    {Word::imports, "", "imports", "imports"},
    {Word::version_info, "", "versionInfo", "versionInfo"},
    {Word::label, "label", "", ""},
    {Word::comment, "comment", "", ""},
    {Word::see_also, "seeAlso", "", ""},
    {Word::annotation_property, "", "AnnotationProperty", ""},
    {Word::class_, "Class", "Class", "Class"},
    {Word::subclass_of, "subClassOf", "", "subClassOf"},
    {Word::equivalent_class, "", "equivalentClass", "sameClassAs"},
    {Word::disjoint_with, "", "disjointWith", "disjointWith"},
    {Word::union_of, "", "unionOf", "unionOf"},
    {Word::intersection_of, "", "intersectionOf", "intersectionOf"},
    {Word::one_of, "", "oneOf", "oneOf"},
    {Word::object_property, "", "ObjectProperty", "ObjectProperty"},
    {Word::datatype_property, "", "DatatypeProperty", "DatatypeProperty"},
    {Word::transitive_property, "", "TransitiveProperty", "TransitiveProperty"},
    {Word::symmetric_property, "", "SymmetricProperty", ""},
    {Word::functional_property, "", "FunctionalProperty", "UniqueProperty"},
    {Word::inverse_functional_property, "", "InverseFunctionalProperty", "UnambiguousProperty"},
    {Word::subproperty_of, "subPropertyOf", "", "subPropertyOf"},
    {Word::equivalent_property, "", "equivalentProperty", "samePropertyAs"},
    {Word::inverse_of, "", "inverseOf", "inverseOf"},
    {Word::domain, "domain", "", "domain"},
    {Word::range, "range", "", "range"},
    {Word::restriction, "", "Restriction", "Restriction"},
    {Word::on_property, "", "onProperty", "onProperty"},
    {Word::all_values_from, "", "allValuesFrom", "toClass"},
    {Word::some_values_from, "", "someValuesFrom", "hasClass"},
    {Word::has_value, "", "hasValue", "hasValue"},
    {Word::cardinality, "", "cardinality", "cardinality"},
    {Word::min_cardinality, "", "minCardinality", "minCardinality"},
    {Word::max_cardinality, "", "maxCardinality", "maxCardinality"},
    {Word::named_individual, "", "NamedIndividual", ""},
    {Word::same_as, "", "sameAs", "sameIndividualAs"},
    {Word::different_from, "", "differentFrom", "differentIndividualFrom"},
});

/// A language's own terms come first, and those of RDFS stay readable.
Profile profile_of(std::string name, const std::string& own_namespace,
                   std::string_view Names::*own) {
  Profile profile{std::move(name), {{Word::property, rdf_term("Property")}}};
  for (const Names& names : all_names) {
    if (own != nullptr && !(names.*own).empty()) {
      profile.terms.emplace(names.word, Term::iri(own_namespace + std::string(names.*own)));
    }
    if (!names.rdfs.empty()) {
      profile.terms.emplace(names.word, rdfs_term(names.rdfs));
    }
  }
  return profile;
}

}  // namespace

const Profile& Profile::rdfs() {
  static const Profile profile = profile_of("RDFS", "", nullptr);
  return profile;
}

const Profile& Profile::owl() {
  static const Profile profile = profile_of("OWL", "http://www.w3.org/2002/07/owl#", &Names::owl);
  return profile;
}

const Profile& Profile::daml_oil() {
  static const Profile profile =
      profile_of("DAML+OIL", "http://www.daml.org/2001/03/daml+oil#", &Names::daml);
  return profile;
}

const Term& Profile::term(Word word) const {
  if (const auto first = terms.lower_bound(word); first != terms.end() && first->first == word) {
    return first->second;
  }
  const auto* names = std::ranges::find(all_names, word, &Names::word);
  throw RequestError(name + " has no word for " +
                     std::string(names == all_names.end() ? "that"
                                 : names->owl.empty()     ? names->rdfs
                                                          : names->owl));
}

}  // namespace quadrille::model
