#pragma once

#include <string_view>

namespace quadrille::results {

inline constexpr std::string_view results_namespace = "http://www.w3.org/2005/sparql-results#";
/// The Internationalization Tag Set, whose `dir` attribute gives a literal's base direction.
inline constexpr std::string_view its_namespace = "http://www.w3.org/2005/11/its";

}  // namespace quadrille::results
