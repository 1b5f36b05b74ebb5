#pragma once

#include <string>
#include <vector>

namespace quadrille::datasets {

/// About 90,000 distinct lower-case words that look like those of an English dictionary, in their
/// lengths, first letters and endings. They are built from real and invented stems, and are always
/// the same, so that a query's search word means the same under every seed.
std::vector<std::string> compose_words();

}  // namespace quadrille::datasets
