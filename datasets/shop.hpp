#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>

#include "datasets/generator.hpp"
#include "datasets/random.hpp"
#include "datasets/statement_writer.hpp"
#include "datasets/text_source.hpp"

namespace quadrille::datasets {

/// The day on which the benchmark's queries take place.
inline constexpr Day today = std::chrono::year{2008} / 6 / 20;

/// What the parts of one generated dataset share.
class Shop {
 public:
  Shop(const GeneratorOptions& options, const TextSink& sink);

  [[nodiscard]] std::int64_t products() const { return products_; }
  Random& random() { return random_; }
  TextSource& text() { return text_; }
  StatementWriter& writer() { return writer_; }

  /// A product by its number, from 1. Its owner is its producer.
  [[nodiscard]] Instance product(std::int64_t number) const;

  /// A product to offer or review. Those in the middle of the range are the popular ones.
  Instance draw_product();
  Day draw_day(Day first, Day last);
  /// An ISO 3166 code.
  std::string_view draw_country();
  std::string_view draw_words(Range count) { return text_.words(count, random_); }

  /// Gives the current subject a label, and a comment of so many words.
  void describe(Range comment_words = {20, 50});
  /// Starts the data of a producer or a vendor with the company itself.
  void begin_company(const Label& company, std::string_view host, Day published);

 private:
  std::int64_t products_;
  std::uint64_t seed_;
  Random random_;
  TextSource text_;
  StatementWriter writer_;
};

/// Writes the product types, their features, and the producers with their products.
void write_catalogue(Shop& shop);
/// Writes the vendors with their offers.
void write_offers(Shop& shop);
/// Writes the rating sites' reviewers with their reviews.
void write_reviews(Shop& shop);

}  // namespace quadrille::datasets
