#include "extensions/search/text/scoring.hpp"

#include <cmath>

namespace quadrille::search {

Scorer::Scorer(TextQuery query, TextIndex& index) : query_(std::move(query)) {
  const auto literals = static_cast<double>(index.literals());
  if (index.words() > 0) {
    average_length_ = static_cast<double>(index.words()) / literals;
  }
  query_.for_each_wanted([&](const TextQuery& phrase) {
    double& weight = weights_.emplace_back();
    for (const std::string& word : phrase.words) {
      const auto having = static_cast<double>(
          index.literals_with(word, phrase.is_prefix && &word == &phrase.words.back()));
      weight += literals > 0 ? std::log1p((literals - having + 0.5) / (having + 0.5)) : 1;
    }
  });
}

double Scorer::score(const Words& text) const {
  constexpr double saturation = 1.2;      // k1
  constexpr double length_weight = 0.75;  // b
  if (!query_.matches(text)) {
    return 0;
  }
  const double length =
      1 - length_weight + length_weight * static_cast<double>(text.size()) / average_length_;
  double sum = 0;
  auto weight = weights_.begin();
  query_.for_each_wanted([&](const TextQuery& phrase) {
    const auto count = static_cast<double>(phrase.occurrences(text));
    sum += *weight++ * count * (saturation + 1) / (count + saturation * length);
  });
  return sum;
}

}  // namespace quadrille::search
