#include <quadrille/model.hpp>

#include "tests/compatibility/api/example.hpp"

namespace api::objects {
namespace {

using namespace quadrille::model;

/// A program's own view, with what a base class lets it use.
class Topic : public OntologyResource {
 public:
  using OntologyResource::OntologyResource;

  [[nodiscard]] std::vector<Topic> onward() const {
    return viewed<Topic>(objects_by(Word::see_also));
  }
  [[nodiscard]] std::vector<Topic> back() const {
    return viewed<Topic>(subjects_by(Word::see_also));
  }
};

class ApiOntologies : public ::testing::Test {
 protected:
  [[nodiscard]] Resource node(const std::string& name) const { return graph.resource(ex(name)); }

  Graph graph{store_with(R"(
      :zoo a owl:Ontology ; owl:imports :base .
      :Animal a owl:Class . :Plant a owl:Class ; owl:disjointWith :Animal .
      :Life owl:unionOf (:Animal :Plant) . :Beast owl:equivalentClass :Animal .
      :eats a owl:ObjectProperty ; rdfs:domain :Animal ; rdfs:range :Life ; owl:inverseOf :feeds ;
          owl:equivalentProperty :consumes .
      :tom owl:sameAs :thomas ; owl:differentFrom :jerry .)")};
};

TEST_F(ApiOntologies, ProfilesHaveTermsForWords) {
  using enum Word;
  for (const Word word : {ontology,
                          imports,
                          version_info,
                          label,
                          comment,
                          see_also,
                          annotation_property,
                          class_,
                          subclass_of,
                          equivalent_class,
                          disjoint_with,
                          union_of,
                          intersection_of,
                          one_of,
                          property,
                          object_property,
                          datatype_property,
                          transitive_property,
                          symmetric_property,
                          functional_property,
                          inverse_functional_property,
                          subproperty_of,
                          equivalent_property,
                          inverse_of,
                          domain,
                          range,
                          restriction,
                          on_property,
                          all_values_from,
                          some_values_from,
                          has_value,
                          cardinality,
                          min_cardinality,
                          max_cardinality,
                          named_individual,
                          same_as,
                          different_from}) {
    EXPECT_TRUE(Profile::owl().term(word).is_iri());
  }
  EXPECT_THROW((void)Profile::rdfs().term(restriction), RequestError);
  EXPECT_NE(Profile::daml_oil().term(class_), graph.profile().term(class_));
  const Profile mine{.name = "mine", .terms = {{class_, ex("Kind")}}};
  EXPECT_TRUE(Class::create(graph.with_profile(mine).resource(ex("new"))).is_a(ex("Kind")));
}

TEST_F(ApiOntologies, AnyPartHasAnnotations) {
  const Topic topic(node("Animal"));
  topic.state(Word::label, "Tier", "de")
      .state(Word::comment, "Moves")
      .state(Word::see_also, node("Plant"));
  EXPECT_EQ(topic.label("de"), topic.label());
  EXPECT_EQ(topic.comment("fr"), "Moves");
  EXPECT_EQ(topic.comment(), "Moves");
  EXPECT_THAT(topic.annotations(), SizeIs(3));
  EXPECT_THAT(topic.related(Word::see_also), ElementsAre(node("Plant")));
  EXPECT_THAT(topic.onward().at(0).back(), ElementsAre(topic));
  EXPECT_TRUE(
      OntologyResource(node("tom")).declare(Word::named_individual).is(Word::named_individual));
}

TEST_F(ApiOntologies, ClassesHaveHierarchiesAndMembers) {
  const auto animal = node("Animal").as<Class>();
  const Class cat = Class::create(node("Cat"));
  cat.add_superclass(animal);
  const Individual tom = Individual::create(node("tom"), cat);
  EXPECT_TRUE(Class::fits(cat) && Individual::fits(tom));
  EXPECT_THAT(cat.superclasses(), Contains(animal));
  EXPECT_THAT(cat.superclasses(Reach::direct), Contains(animal));
  EXPECT_THAT(animal.subclasses(Reach::direct), ElementsAre(cat));
  EXPECT_THAT(cat.subclasses(), IsEmpty());
  EXPECT_THAT(animal.equivalent_classes(), ElementsAre(node("Beast")));
  EXPECT_THAT(animal.disjoint_classes(), ElementsAre(node("Plant")));
  EXPECT_THAT(Class(node("Life")).operands(Word::union_of),
              UnorderedElementsAre(animal, node("Plant")));
  EXPECT_THAT(animal.instances(), ElementsAre(tom));
  EXPECT_THAT(animal.instances(Reach::direct), IsEmpty());
  EXPECT_THAT(cat.properties(Reach::all), ElementsAre(node("eats")));
  EXPECT_THAT(animal.properties(), ElementsAre(node("eats")));

  EXPECT_THAT(tom.classes(), Contains(animal));
  EXPECT_THAT(tom.classes(Reach::direct), ElementsAre(cat));
  EXPECT_TRUE(tom.is_instance_of(animal));
  EXPECT_THAT(tom.same_as(), ElementsAre(node("thomas")));
  EXPECT_THAT(tom.different_from(), ElementsAre(node("jerry")));
  EXPECT_THAT(Ontology(node("zoo")).individuals(), ElementsAre(tom));
}

TEST_F(ApiOntologies, PropertiesHaveHierarchiesAndRestrictions) {
  const Property eats(node("eats"));
  const Property gnaws = Property::create(node("gnaws"), Word::object_property);
  gnaws.add_superproperty(eats);
  EXPECT_TRUE(Property::fits(Property::create(node("plain"))));
  EXPECT_THAT(gnaws.superproperties(), Contains(eats));
  EXPECT_THAT(gnaws.superproperties(Reach::direct), Contains(eats));
  EXPECT_THAT(eats.subproperties(Reach::direct), ElementsAre(gnaws));
  EXPECT_THAT(gnaws.subproperties(), IsEmpty());
  EXPECT_THAT(eats.equivalent_properties(), ElementsAre(node("consumes")));
  EXPECT_THAT(eats.inverses(), ElementsAre(node("feeds")));
  EXPECT_THAT(eats.domains(), ElementsAre(node("Animal")));
  EXPECT_THAT(eats.ranges(), ElementsAre(node("Life")));

  const Restriction hungry = Restriction::create(eats, Word::min_cardinality, 2);
  EXPECT_TRUE(Restriction::fits(hungry));
  EXPECT_EQ(hungry.property(), eats);
  EXPECT_EQ(hungry.kind(), Word::min_cardinality);
  EXPECT_EQ(hungry.value<int>(), 2);
  EXPECT_THAT(Ontology(node("zoo")).restrictions(), ElementsAre(hungry));
}

TEST_F(ApiOntologies, AHeaderLeadsToWhatIsDeclared) {
  const Ontology zoo(node("zoo"));
  EXPECT_TRUE(Ontology::fits(Ontology::create(node("base"))));
  EXPECT_THAT(zoo.imports(), ElementsAre(node("base")));
  EXPECT_THAT(zoo.classes(), UnorderedElementsAre(node("Animal"), node("Plant")));
  EXPECT_THAT(zoo.root_classes(), UnorderedElementsAre(node("Animal"), node("Plant")));
  EXPECT_THAT(zoo.properties(), ElementsAre(node("eats")));
}

TEST_F(ApiOntologies, ImportsComeFromACatalogue) {
  ScratchDirectory scratch;
  scratch.write("zoo.ttl", prefixed(":zoo a owl:Ontology ; owl:imports :base ."));
  const std::filesystem::path base = scratch.write("base.ttl", prefixed(":Life a rdfs:Class ."));
  Catalogue catalogue;
  catalogue.add_folder(scratch.path());
  EXPECT_EQ(catalogue.find("urn:ex:base"), nullptr);
  catalogue.add("urn:ex:base", base);
  EXPECT_EQ(*catalogue.find("urn:ex:base"), base);
  EXPECT_THAT(load_ontology(Store::in_memory(), "urn:ex:zoo", catalogue).classes(),
              ElementsAre(node("Life")));
  EXPECT_THAT(
      load_ontology(Store::in_memory(), "urn:ex:base", catalogue, Profile::rdfs()).classes(),
      ElementsAre(node("Life")));
}

}  // namespace
}  // namespace api::objects
