#include <algorithm>
#include <array>
#include <string>

#include "datasets/shop.hpp"

namespace quadrille::datasets {
namespace {

using std::chrono::days;

constexpr std::int64_t offers_per_product = 20;

constexpr auto delivery_days = std::to_array<WeightedText>({{"1", 700},
                                                            {"2", 1700},
                                                            {"3", 2600},
                                                            {"4", 2500},
                                                            {"5", 1600},
                                                            {"6", 670},
                                                            {"7", 170},
                                                            {"8", 27},
                                                            {"9", 3}});

Day draw_recent_day(Shop& shop) {
  return shop.draw_day(today - days(97), today - days(1));
}

std::string draw_price(Random& random) {
  std::string cents = std::to_string(random.uniform({500, 1'000'000}));
  cents.insert(cents.size() - 2, 1, '.');
  return cents;
}

void write_offer(Shop& shop, const Instance& offer) {
  StatementWriter& writer = shop.writer();
  const Day published = draw_recent_day(shop);
  writer.begin_subject(offer, {bsbm, "Offer"});
  writer.link({bsbm, "product"}, shop.draw_product());
  writer.link({bsbm, "vendor"}, Instance{offer.owner, offer.owner});
  writer.typed({bsbm, "price"}, draw_price(shop.random()), {bsbm, "USD"});
  writer.midnight({bsbm, "validFrom"}, shop.draw_day(published - days(90), published));
  writer.midnight({bsbm, "validTo"}, shop.draw_day(published + days(7), published + days(90)));
  writer.typed({bsbm, "deliveryDays"}, shop.random().weighted(delivery_days), {xsd, "integer"});
  writer.link({bsbm, "offerWebpage"}, iri_of(offer) + '/');
  writer.published(published);
}

}  // namespace

void write_offers(Shop& shop) {
  const std::int64_t total = shop.products() * offers_per_product;
  std::int64_t written = 0;
  for (Label vendor = {"Vendor", 1}; written < total; ++vendor.number) {
    shop.begin_company(vendor, "vendor", draw_recent_day(shop));
    const std::int64_t last = std::min(total, written + shop.random().bell(2000, 667, {1, 4000}));
    while (written < last) {
      write_offer(shop, {{"Offer", ++written}, vendor});
    }
  }
}

}  // namespace quadrille::datasets
