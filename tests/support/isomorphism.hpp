#pragma once

#include <optional>
#include <string>
#include <vector>

#include "quadrille/term.hpp"

namespace quadrille::testing {

using TermRow = std::vector<std::optional<Term>>;

/// Whether one renaming of blank nodes, inside triple terms too, makes two bags of rows equal.
bool are_isomorphic(const std::vector<TermRow>& left, const std::vector<TermRow>& right);

/// The same for two datasets, in which a repeated statement counts once.
bool are_isomorphic(const std::vector<Quad>& left, const std::vector<Quad>& right);

/// Sorted N-Quads, for the message of a failed test.
std::string describe(const std::vector<Quad>& quads);

}  // namespace quadrille::testing
