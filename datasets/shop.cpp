#include "datasets/shop.hpp"

#include <array>
#include <string>

namespace quadrille::datasets {

Shop::Shop(const GeneratorOptions& options, const TextSink& sink)
    : products_(options.products),
      seed_(options.seed),
      random_(options.seed),
      writer_(options.syntax, namespaces, sink) {}

Instance Shop::product(std::int64_t number) const {
  // Two producers share each hundred products, split at a point that depends on the seed alone.
  // Producers therefore differ in size, and yet no list of them is needed to find a product's.
  const std::int64_t hundred = (number - 1) / 100;
  const std::int64_t split = Random(seed_, hundred + 1).bell(50, 16, {1, 99});
  const std::int64_t producer = 2 * hundred + ((number - 1) % 100 < split ? 1 : 2);
  return {{"Product", number}, {"Producer", producer}};
}

Instance Shop::draw_product() {
  return product(random_.bell((products_ + 1) / 2, (products_ + 3) / 4, {1, products_}));
}

Day Shop::draw_day(Day first, Day last) {
  return first + std::chrono::days(random_.uniform({0, (last - first).count()}));
}

std::string_view Shop::draw_country() {
  static constexpr auto shares = std::to_array<WeightedText>({{"US", 40},
                                                              {"GB", 10},
                                                              {"JP", 10},
                                                              {"CN", 10},
                                                              {"DE", 5},
                                                              {"FR", 5},
                                                              {"ES", 5},
                                                              {"RU", 5},
                                                              {"KR", 5},
                                                              {"AT", 5}});
  return random_.weighted(shares);
}

void Shop::describe(Range comment_words) {
  writer_.text({rdfs, "label"}, draw_words({1, 3}));
  writer_.text({rdfs, "comment"}, draw_words(comment_words));
}

void Shop::begin_company(const Label& company, std::string_view host, Day published) {
  const Instance publisher = {company, company};
  writer_.begin_publisher(publisher);
  writer_.begin_subject(publisher, {bsbm, company.kind});
  describe();
  writer_.link({foaf, "homepage"},
               "http://www." + std::string(host) + std::to_string(company.number) + ".com/");
  writer_.link({bsbm, "country"}, Name{countries, draw_country()});
  writer_.published(published);
}

}  // namespace quadrille::datasets
