#include <array>
#include <string>

#include "datasets/shop.hpp"
#include "datasets/taxonomy.hpp"

namespace quadrille::datasets {
namespace {

using std::chrono::year;

/// The chance in percent that a product has each of the numeric properties 1 to 6, and likewise
/// each of the textual ones.
using PropertyChances = std::array<int, 6>;

/// Products come in three styles, so their optional properties are correlated.
PropertyChances draw_property_chances(Random& random) {
  constexpr PropertyChances complete = {100, 100, 100, 100, 100, 0};
  constexpr PropertyChances partial = {100, 100, 100, 50, 25, 0};
  constexpr PropertyChances unusual = {100, 100, 100, 0, 25, 50};
  constexpr std::array styles = {complete, complete, partial, unusual, unusual};
  return random.element(styles);
}

Instance product_type(std::int64_t number) {
  return {{"ProductType", number}};
}

Instance product_feature(std::int64_t number) {
  return {{"ProductFeature", number}};
}

void write_taxonomy(Shop& shop, const Taxonomy& taxonomy) {
  constexpr Day first_day = year{2000} / 6 / 20;
  constexpr Day last_day = year{2000} / 7 / 22;
  StatementWriter& writer = shop.writer();
  writer.begin_publisher({{"StandardizationInstitution", 1}});
  for (std::int64_t type = 1; type <= taxonomy.types(); ++type) {
    writer.begin_subject(product_type(type), {bsbm, "ProductType"});
    shop.describe();
    if (const std::int64_t parent = taxonomy.type(type).parent; parent != 0) {
      writer.link({rdfs, "subClassOf"}, product_type(parent));
    }
    writer.published(shop.draw_day(first_day, last_day));
  }
  for (std::int64_t feature = 1; feature <= taxonomy.features(); ++feature) {
    writer.begin_subject(product_feature(feature), {bsbm, "ProductFeature"});
    shop.describe();
    writer.published(shop.draw_day(first_day, last_day));
  }
}

void write_product_properties(Shop& shop) {
  Random& random = shop.random();
  const PropertyChances chances = draw_property_chances(random);
  for (std::size_t index = 0; index < chances.size(); ++index) {
    if (random.chance(chances[index])) {
      const std::string property = "productPropertyNumeric" + std::to_string(index + 1);
      shop.writer().integer({bsbm, property}, random.bell(1, 1000, {1, 2000}));
    }
  }
  for (std::size_t index = 0; index < chances.size(); ++index) {
    if (random.chance(chances[index])) {
      const std::string property = "productPropertyTextual" + std::to_string(index + 1);
      shop.writer().typed({bsbm, property}, shop.draw_words({3, 15}), {xsd, "string"});
    }
  }
}

void write_product(Shop& shop, const Taxonomy& taxonomy, const Instance& product) {
  StatementWriter& writer = shop.writer();
  writer.begin_subject(product, {bsbm, "Product"});
  shop.describe({50, 150});
  const std::int64_t leaf = taxonomy.draw_leaf(shop.random());
  for (std::int64_t type = leaf; type != 0; type = taxonomy.type(type).parent) {
    writer.link({rdf, "type"}, product_type(type));
  }
  write_product_properties(shop);
  for (std::int64_t type = leaf; type != 0; type = taxonomy.type(type).parent) {
    const Range features = taxonomy.type(type).features;
    for (std::int64_t feature = features.low; feature <= features.high; ++feature) {
      if (shop.random().chance(25)) {
        writer.link({bsbm, "productFeature"}, product_feature(feature));
      }
    }
  }
  writer.link({bsbm, "producer"}, Instance{product.owner, product.owner});
  writer.published(shop.draw_day(year{2000} / 9 / 20, year{2007} / 1 / 23));
}

}  // namespace

void write_catalogue(Shop& shop) {
  const Taxonomy taxonomy(shop.products(), shop.random());
  write_taxonomy(shop, taxonomy);

  std::int64_t producer = 0;
  for (std::int64_t number = 1; number <= shop.products(); ++number) {
    const Instance product = shop.product(number);
    if (product.owner.number != producer) {
      producer = product.owner.number;
      const Day published = shop.draw_day(year{2000} / 7 / 20, year{2005} / 6 / 23);
      shop.begin_company(product.owner, "Producer", published);
    }
    write_product(shop, taxonomy, product);
  }
}

}  // namespace quadrille::datasets
