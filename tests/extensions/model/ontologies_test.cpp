#include "tests/extensions/model/expectations.hpp"
#include "tests/support/files.hpp"

namespace quadrille::testing {
namespace {

using model::Class;
using model::Reach;
using model::Word;

const std::string ontology_prefixes = R"(PREFIX : <http://example.org/>
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX owl: <http://www.w3.org/2002/07/owl#>
    PREFIX daml: <http://www.daml.org/2001/03/daml+oil#> )";

/// Sorted, and with spaces between.
std::string names_of(const auto& views) {
  std::multiset<std::string> names;
  for (const auto& view : views) {
    const std::string& iri = view.term().value();
    names.insert(iri.substr(iri.rfind('/') + 1));
  }
  std::string text;
  for (const std::string& name : names) {
    text += (text.empty() ? "" : " ") + name;
  }
  return text;
}

class Ontologies : public ::testing::Test {
 public:
  template <typename View = Class>
  [[nodiscard]] View view(const std::string& name) const {
    return graph.resource(example(name)).as<View>();
  }

  Store store = store_of(ontology_prefixes + R"(
      :Cat rdfs:subClassOf :Pet, :Animal ; rdfs:label "Cat", "Chat"@fr ; :note "purrs" ; :legs 4 .
      :Pet rdfs:subClassOf :Animal, :Companion . :Companion rdfs:subClassOf :Pet .
      :Dog owl:disjointWith :Cat . :note a owl:AnnotationProperty .
      :owner rdfs:domain :Pet ; rdfs:subPropertyOf :knows . :pet owl:inverseOf :owner .
      :Owned a owl:Restriction ; owl:onProperty :owner ; owl:someValuesFrom :Person .
      :tom a :Cat, :Animal . :rex :owner :ann .
      :Old a daml:Class ; daml:subClassOf :Older .)");
  model::Graph graph{store};
};

TEST_F(Ontologies, HierarchiesAreDirectOrWhole) {
  EXPECT_EQ(names_of(view("Cat").superclasses()), "Animal Companion Pet");
  EXPECT_EQ(names_of(view("Cat").superclasses(Reach::direct)), "Companion Pet");
  EXPECT_EQ(names_of(view("Pet").superclasses(Reach::direct)), "Animal");
  EXPECT_EQ(names_of(view("Animal").subclasses()), "Cat Companion Pet");
  EXPECT_EQ(names_of(view("Pet").instances()), "tom");
  EXPECT_EQ(names_of(view("Animal").instances(Reach::direct)), "");
  EXPECT_EQ(names_of(view<model::Individual>("tom").classes(Reach::direct)), "Cat");
  EXPECT_EQ(names_of(view<model::Property>("knows").subproperties()), "owner");
}

TEST_F(Ontologies, PartsAndAnnotations) {
  EXPECT_EQ(names_of(view("Cat").properties()), "owner");
  EXPECT_EQ(names_of(view("Cat").disjoint_classes()), "Dog");
  EXPECT_EQ(names_of(view<model::Property>("owner").inverses()), "pet");
  EXPECT_EQ(view("Cat").label("fr"), "Chat");
  EXPECT_EQ(view("Cat").label("de"), "Cat");
  EXPECT_EQ(view("Cat").annotations().size(), 3);
  EXPECT_EQ(view<model::Restriction>("Owned").kind(), Word::some_values_from);
  EXPECT_EQ(view<model::Restriction>("Owned").value(), example("Person"));
  EXPECT_FALSE(graph.resource(example("tom")).can_as<Class>());
}

TEST_F(Ontologies, AProfileChoosesTheVocabulary) {
  EXPECT_FALSE(graph.resource(example("Old")).can_as<Class>());
  graph = graph.with_profile(model::Profile::daml_oil());
  EXPECT_EQ(names_of(view("Old").superclasses()), "Older");
  graph = graph.with_profile(model::Profile::rdfs());
  EXPECT_EQ(names_of(view("Cat").disjoint_classes()), "");
  EXPECT_THAT(failure_of([&] { view("Cat").state(Word::disjoint_with, view("Pet")); }),
              HasSubstr("RDFS"));
}

#ifdef QUADRILLE_WITH_INFER
TEST_F(Ontologies, InferencesCountUnlessLeftOut) {
  infer::set_rules(store, infer::Rules::shipped("rdfs"));
  EXPECT_EQ(names_of(view("Pet").instances()), "rex tom");
  EXPECT_EQ(names_of(view("Cat").superclasses(Reach::direct)), "Companion Pet");
  EXPECT_EQ(names_of(view("Pet").asserted().as<Class>().instances()), "tom");
}
#endif

TEST(OntologyImports, AVersionGivesItsOntologyAndImportsAreNotChanged) {
  ScratchDirectory scratch;
  scratch.write("a.ttl",
                ontology_prefixes + ":a a owl:Ontology ; owl:versionIRI :v1 ; owl:imports :b .");
  scratch.write("b.ttl", ontology_prefixes + ":b a owl:Ontology ; :size 1 .");
  model::Catalogue catalogue;
  catalogue.add_folder(scratch.path());
  const model::Ontology ontology =
      model::load_ontology(Store::in_memory(), example("v1").value(), catalogue);
  ASSERT_EQ(names_of(ontology.imports()), "b");
  EXPECT_THROW(ontology.imports().front().set(example("size"), 2), WriteRefusedError);
}

TEST(OntologyImports, EachDocumentGetsItsGraphAndCyclesEnd) {
  ScratchDirectory scratch;
  scratch.write("a.ttl", ontology_prefixes +
                             ":a a owl:Ontology ; owl:imports :b . :A a owl:Class "
                             "; rdfs:subClassOf :B .");
  scratch.write("b.ttl", ontology_prefixes +
                             ":b a owl:Ontology ; owl:imports :a, :c . :B a "
                             "owl:Class ; rdfs:subClassOf :C .");
  model::Catalogue catalogue;
  catalogue.add_folder(scratch.path());
  const Store store = Store::in_memory();
  const auto load = [&] { return model::load_ontology(store, example("a").value(), catalogue); };
  EXPECT_THAT(failure_of(load), HasSubstr("http://example.org/c"));
  EXPECT_EQ(store.info().quads, 0);

  catalogue.add(example("c").value(),
                scratch.write("c.ttl", ontology_prefixes + ":C a owl:Class; :p [] ."));
  load();
  const std::uint64_t quads = store.info().quads;
  const model::Ontology ontology = load();
  EXPECT_EQ(store.info().quads, quads);
  EXPECT_EQ(names_of(ontology.root_classes()), "C");
  EXPECT_EQ(names_of(ontology.root_classes().front().subclasses()), "A B");
  EXPECT_THAT(rows_of(store, "SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }"),
              ElementsAre("a", "b", "c"));
}

}  // namespace
}  // namespace quadrille::testing
