#include <quadrille/model.hpp>

#include "tests/compatibility/api/example.hpp"
#include "tests/compatibility/api/model/shops.hpp"
#include "tests/support/loopback_server.hpp"

namespace api::objects {
namespace {

using namespace quadrille::model;

class ApiEntities : public ::testing::Test {
 protected:
  /// The ids of the shops that meet a condition.
  std::vector<int> ids_where(const Condition& condition) {
    Criteria criteria = shops;
    std::vector<int> ids;
    for (const Shop* each : entities.list(criteria.where(condition).order_by(staff), shop)) {
      ids.push_back(each->id);
    }
    return ids;
  }

  Store store = store_with(R"(
      :shop1 a :Shop ; :name "Corner"@en ; :staff "2"^^xsd:int ; :opened "1990-05-01"^^xsd:date ;
          :page <urn:page> ; :address [ :city "Oslo" ] .
      :shop2 a :Bakery ; :name "Crust"@en ; :staff "6"^^xsd:int ; :owner :shop1 ; :cake true .)");
  EntityManager entities{store.snapshot()};
  Criteria shops;
  Expression<Shop> shop = shops.from<Shop>();
  Expression<std::string> name = shop[&Shop::name];
  Expression<int> staff = shop[&Shop::staff];
};

TEST_F(ApiEntities, AreLoadedWithWhatTheyReferTo) {
  static_assert(Entity<Shop> && HasBase<Bakery> && Mapped<Address> && !Entity<Address>);
  const Bakery* bakery = entities.find<Bakery>(2);
  ASSERT_NE(bakery, nullptr);
  EXPECT_TRUE(bakery->sells_cake);
  EXPECT_EQ(bakery->owner, entities.find_by_iri<Shop>("urn:ex:shop1"));
  EXPECT_EQ(bakery->owner->page, "urn:page");
  EXPECT_EQ(bakery->owner->addresses.at(0).city, "Oslo");
  EXPECT_THAT(entities.all<Shop>(), SizeIs(2));
  EXPECT_GT(entities.queries(), 0);

  entities =
      EntityManager(store.snapshot(), EntityOptions{.graph = ex("g"), .query = {.asserted = true}});
  EXPECT_THAT(entities.all<Shop>(), IsEmpty());
  store.optimize({.layout = schema_for<Shop>()});
  EXPECT_EQ(store.snapshot().schema().tables.at(0).name, "bakery");
}

TEST_F(ApiEntities, AreWrittenThroughATransaction) {
  Transaction transaction = store.begin();
  EntityManager writer(transaction);
  Shop& kiosk = writer.persist(Shop{.id = 3, .name = "Kiosk"});
  kiosk.owner = &writer.merge(Shop{.id = 1, .name = "Nook"});
  writer.remove(*writer.find<Bakery>(2));
  writer.flush();
  EXPECT_THAT(EntityManager(transaction, {}).all<Bakery>(), IsEmpty());
  EXPECT_THAT(writer.commit().findings, IsEmpty());
  EXPECT_TRUE(store.ask(prefixed("ASK { :shop3 :owner [ :name 'Nook'@en ] }")));
  EXPECT_THROW(entities.persist(kiosk), WriteRefusedError);
}

TEST_F(ApiEntities, AreAskedOfAnEndpoint) {
  const quadrille::testing::LoopbackServer server;
  const Endpoint endpoint(server.url("/missing"));
  EXPECT_THROW(EntityManager(endpoint).all<Shop>(), RemoteError);
  EXPECT_THROW(EntityManager(endpoint, {.graph = ex("g")}).all<Shop>(), RemoteError);
  EXPECT_THAT(server.requests(), SizeIs(2));
}

TEST_F(ApiEntities, AreSelectedByOperators) {
  EXPECT_THAT(ids_where(staff == 2), ElementsAre(1));
  EXPECT_THAT(ids_where(name != "Corner"), ElementsAre(2));
  EXPECT_THAT(ids_where(staff < 6 && staff <= 2), ElementsAre(1));
  EXPECT_THAT(ids_where(staff > 6 || 6 >= staff), ElementsAre(1, 2));
  EXPECT_THAT(ids_where(!((staff + 1) * 2 - 1 == 5)), ElementsAre(2));
  EXPECT_THAT(ids_where(staff / 4 == 0.5), ElementsAre(1));
  EXPECT_THAT(ids_where(shop[&Shop::owner] != shop), ElementsAre(2));
}

TEST_F(ApiEntities, AreSelectedByFunctions) {
  EXPECT_THAT(ids_where(is_present(shop[&Shop::opened])), ElementsAre(1));
  EXPECT_THAT(ids_where(is_one_of(staff, std::vector{5, 6})), ElementsAre(2));
  EXPECT_THAT(ids_where(has_key(shop[&Shop::owner], 1)), ElementsAre(2));
  EXPECT_THAT(ids_where(iri_of(shop) == "urn:ex:shop1"), ElementsAre(1));
  EXPECT_THAT(ids_where(contains(shop[&Shop::addresses][&Address::city], "sl")), ElementsAre(1));
  EXPECT_THAT(ids_where(starts_with(lower_case(name), "cr")), ElementsAre(2));
  EXPECT_THAT(ids_where(ends_with(upper_case(name), "ER")), ElementsAre(1));
  EXPECT_THAT(ids_where(matches(name, "^C") && matches(name, "T$", "i")), ElementsAre(2));
  EXPECT_THAT(ids_where(length(name) == 5), ElementsAre(2));
  EXPECT_THAT(ids_where(year_of(shop[&Shop::opened]) == 1990), ElementsAre(1));
}

TEST_F(ApiEntities, AreCountedOrderedAndSliced) {
  static_assert(std::same_as<Selected<Shop>, Shop*> &&
                std::same_as<Selected<int>, std::optional<int>>);
  EXPECT_THAT(entities.select(shops, count(shop), count_distinct(name), sum(staff), average(staff),
                              least(staff), greatest(staff)),
              ElementsAre(::testing::FieldsAre(2, 2, 8, 4.0, 2, 6)));
  shops.distinct().order_by_descending(staff).offset(1).limit(1);
  const auto [found, its_name] = entities.select(shops, shop, name).at(0);
  EXPECT_EQ(found->id, 1);
  EXPECT_EQ(its_name, "Corner");
  EXPECT_THAT(column_of(store.select(shops.query(shop))), ElementsAre("urn:ex:shop1"));
}

}  // namespace
}  // namespace api::objects
