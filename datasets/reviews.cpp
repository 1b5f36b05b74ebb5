#include <algorithm>
#include <array>
#include <utility>

#include "datasets/shop.hpp"

namespace quadrille::datasets {
namespace {

constexpr std::int64_t reviews_per_product = 10;

struct Reviewer {
  Instance instance;
  std::string_view language;
};

std::string_view language_of(std::string_view country) {
  static constexpr auto languages =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"JP", "ja"},
                                                                    {"CN", "zh"},
                                                                    {"DE", "de"},
                                                                    {"AT", "de"},
                                                                    {"FR", "fr"},
                                                                    {"ES", "es"},
                                                                    {"RU", "ru"},
                                                                    {"KR", "ko"}});
  for (const auto& [code, language] : languages) {
    if (code == country) {
      return language;
    }
  }
  return "en";
}

Reviewer write_reviewer(Shop& shop, const Instance& person) {
  StatementWriter& writer = shop.writer();
  const std::string_view country = shop.draw_country();
  writer.begin_subject(person, {foaf, "Person"});
  writer.text({foaf, "name"}, shop.text().personal_name(shop.random()));
  writer.text({foaf, "mbox_sha1sum"}, shop.text().checksum(shop.random()));
  writer.link({bsbm, "country"}, Name{countries, country});
  writer.published(shop.draw_day(today, today + std::chrono::days(94)));
  return {person, language_of(country)};
}

void write_review(Shop& shop, const Instance& review, const Reviewer& reviewer) {
  constexpr Day yesterday = today - std::chrono::days(1);
  StatementWriter& writer = shop.writer();
  writer.begin_subject(review, {rev, "Review"});
  writer.link({bsbm, "reviewFor"}, shop.draw_product());
  writer.link({rev, "reviewer"}, reviewer.instance);
  writer.text({dc, "title"}, shop.draw_words({4, 15}));
  writer.text({rev, "text"}, shop.draw_words({50, 200}), reviewer.language);
  for (const std::string_view rating : {"rating1", "rating2", "rating3", "rating4"}) {
    if (shop.random().chance(70)) {
      writer.integer({bsbm, rating}, shop.random().uniform({1, 10}));
    }
  }
  const Day reviewed = shop.draw_day(today - std::chrono::days(365), yesterday);
  writer.midnight({bsbm, "reviewDate"}, reviewed);
  writer.published(shop.draw_day(reviewed, yesterday));
}

}  // namespace

void write_reviews(Shop& shop) {
  Random& random = shop.random();
  const std::int64_t total = shop.products() * reviews_per_product;
  std::int64_t written = 0;
  std::int64_t reviewers = 0;
  for (Label site = {"RatingSite", 1}; written < total; ++site.number) {
    shop.writer().begin_publisher({site, site});
    const std::int64_t site_end = std::min(total, written + random.bell(10'000, 3333, {1, 20'000}));
    while (written < site_end) {
      const Reviewer reviewer = write_reviewer(shop, {{"Reviewer", ++reviewers}, site});
      const std::int64_t reviewer_end = std::min(site_end, written + random.bell(20, 7, {1, 45}));
      while (written < reviewer_end) {
        write_review(shop, {{"Review", ++written}, site}, reviewer);
      }
    }
  }
}

}  // namespace quadrille::datasets
