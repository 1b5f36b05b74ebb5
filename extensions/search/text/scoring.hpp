#pragma once

#include "extensions/search/text/text_index.hpp"

namespace quadrille::search {

/// Okapi BM25 for one query, over the literals of a text index. Where there is none, all words
/// count as equally rare, and a text of 100 words as of average length.
class Scorer {
 public:
  Scorer(TextQuery query, TextIndex& index);

  /// 0 for a text that does not match.
  [[nodiscard]] double score(const Words& text) const;

 private:
  TextQuery query_;
  /// For each wanted phrase, the sum of the inverse document frequencies of its words.
  std::vector<double> weights_;
  double average_length_ = 100;
};

}  // namespace quadrille::search
