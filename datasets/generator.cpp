#include "datasets/generator.hpp"

#include <stdexcept>
#include <string>

#include "datasets/shop.hpp"

namespace quadrille::datasets {

std::uint64_t generate(const GeneratorOptions& options, const TextSink& sink) {
  if (options.products < 1 || options.products > most_products) {
    throw std::invalid_argument("the number of products must be from 1 to " +
                                std::to_string(most_products));
  }
  Shop shop(options, sink);
  write_catalogue(shop);
  write_offers(shop);
  write_reviews(shop);
  return shop.writer().finish();
}

}  // namespace quadrille::datasets
