#include <quadrille/model.hpp>

#include "tests/compatibility/api/example.hpp"

namespace api::objects {
namespace {

using namespace quadrille::model;

/// A program's own view, with what a base class lets it use.
class Shelf : public Container {
 public:
  using Container::Container;
  static bool fits(const Resource& node) { return node.is_a(ex("Shelf")); }

  [[nodiscard]] std::vector<int> refill(const std::vector<Term>& first, const Term& last) const {
    assign(first);
    splice(first.size(), 0, {last});
    return converted<int>(ex("item"), terms());
  }
};

TEST(ApiResources, ScalarsStandForTerms) {
  static_assert(ScalarType<bool> && ScalarType<Instant> && !ScalarType<Resource>);
  const Date day = std::chrono::year(2024) / 2 / 29;
  EXPECT_EQ(to_term(day), Term::typed_literal("2024-02-29", xsd_namespace + "date"));
  EXPECT_EQ(from_term<Instant>(to_term(Instant(std::chrono::sys_days(day)))),
            std::chrono::sys_days(day));
  EXPECT_EQ(from_term<double>(to_term(0.5)), 0.5);
  EXPECT_EQ(from_term<int>(Term::literal("text")), std::nullopt);
  EXPECT_EQ(Resource::term_of("text"), Term::literal("text"));
  const std::vector<std::string_view> datatypes{xsd::any_uri, xsd::decimal, xsd::float32,
                                                xsd::g_year,  xsd::int32,   xsd::int64};
  EXPECT_THAT(datatypes, ElementsAre(xsd_namespace + "anyURI", xsd_namespace + "decimal",
                                     xsd_namespace + "float", xsd_namespace + "gYear",
                                     xsd_namespace + "int", xsd_namespace + "long"));
}

TEST(ApiResources, PropertiesAreWrittenAndReadAsValues) {
  const Resource ada(Graph(Store::in_memory()), ex("ada"));
  const Resource bo = ada.graph().resource(ex("bo"));
  ada.add_type(ex("Person"))
      .add(ex("knows"), bo)
      .add(ex("n"), 1)
      .add(ex("n"), 2)
      .set(ex("age"), 36);
  ada.add(ex("name"), "Ada", "en").set(ex("name"), "Adele", "de");
  EXPECT_TRUE(Resource::fits(ada) && ada.asserted().is_a(ex("Person")));
  EXPECT_EQ(ada.get<Resource>(ex("knows")).term(), ex("bo"));
  EXPECT_EQ(ada.get(ex("age")), number(36));
  EXPECT_EQ(ada.get<std::string>(ex("name"), "de"), "Adele");
  EXPECT_EQ(ada.find<std::string>(ex("name"), "fr"), std::nullopt);
  EXPECT_EQ(ada.find(ex("age")), number(36));
  EXPECT_THAT(ada.all<int>(ex("n")), UnorderedElementsAre(1, 2));
  EXPECT_THAT(ada.all(ex("name"), "en"), SizeIs(1));
  EXPECT_THROW((void)ada.get<int>(ex("n")), MappingError);

  ada.remove(ex("n"), 1).clear(ex("age")).clear(ex("name"), "de");
  EXPECT_TRUE(ada.has(ex("n"), 2) && ada.has(ex("name")));
  EXPECT_FALSE(ada.has(ex("n"), 1) || ada.has(ex("age")));

  static_assert(std::derived_from<MappingError, RequestError>);
  const MappingError error(ex("s"), ex("p"), "is odd");
  EXPECT_EQ(error.resource(), ex("s"));
  EXPECT_EQ(error.property(), ex("p"));
}

TEST(ApiResources, AProgramHasViewsOfItsOwn) {
  static_assert(ResourceView<Shelf> && PropertyValue<Shelf> && PropertyValue<int>);
  const Resource node = Graph(Store::in_memory()).resource(ex("shelf"));
  EXPECT_FALSE(node.can_as<Shelf>());
  EXPECT_THAT(node.add_type(ex("Shelf")).as<Shelf>().refill({number(1)}, number(2)),
              ElementsAre(1, 2));
}

TEST(ApiResources, AReifierStandsForAStatement) {
  const Graph graph(Store::in_memory());
  const Triple claim{ex("s"), ex("p"), number(1)};
  const Reifier reifier = Reifier::create(graph.resource(ex("claim")), claim);
  EXPECT_TRUE(Reifier::fits(reifier));
  EXPECT_EQ(Reifier(graph.resource(ex("claim"))).statement(), claim);
  EXPECT_THAT(Reifier::all_of(graph, claim), ElementsAre(reifier));
}

TEST(ApiResources, ListsAreEdited) {
  const List list = List::create(Graph(Store::in_memory()), std::vector{number(1), number(2)});
  list.set_at(0, 5);
  EXPECT_THAT(list.append(3).insert_at(1, 4).remove_at(2).items<int>(), ElementsAre(5, 4, 3));
  EXPECT_TRUE(List::fits(list));
  EXPECT_EQ(List(list.asserted()).size(), list.items().size());
}

TEST(ApiResources, ContainersAreEdited) {
  const Graph graph(Store::in_memory());
  const Bag bag = Bag::create(graph.resource(ex("bag")));
  bag.append(1);
  bag.append(2);
  bag.remove_member(1);
  EXPECT_THAT(Container(graph.resource(ex("bag"))).members(), ElementsAre(number(2)));
  EXPECT_EQ(bag.size(), 1);

  const Seq seq = Seq::create(graph.resource(ex("seq")));
  seq.insert_at(0, 1);
  seq.insert_at(0, 2);
  seq.set_at(1, 3);
  seq.remove_at(0);
  EXPECT_THAT(seq.members<int>(), ElementsAre(3));

  const Alt alt = Alt::create(graph.resource(ex("alt")));
  alt.append(1);
  alt.prefer(2);
  EXPECT_EQ(alt.preferred(), number(2));
  EXPECT_TRUE(Bag::fits(bag) && Seq::fits(seq) && Alt::fits(alt) && Container::fits(alt));
}

}  // namespace
}  // namespace api::objects
