#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quadrille::search {

using Words = std::vector<std::string>;

/// The words of a text, as Unicode divides it (UAX 29), without case or accents.
Words words_of(std::string_view text);

/// Changes whenever some text might get other words.
std::string word_rules_version();

}  // namespace quadrille::search
