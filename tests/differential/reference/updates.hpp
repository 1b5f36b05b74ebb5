#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "parser/algebra/update.hpp"
#include "tests/differential/reference/evaluator.hpp"

namespace quadrille::testing::reference {

/// The statements that templates give for some solutions, leaving out those that are not RDF.
std::vector<Quad> instantiate(const std::vector<algebra::QuadTemplate>& templates,
                              const Sequence& solutions);

/// The store after a request (SPARQL 1.2 Update, section 4), or nothing if the request fails.
/// Throws NoVerdict.
std::optional<Model> updated(Model model, const algebra::Update& update, std::int64_t budget);

}  // namespace quadrille::testing::reference
