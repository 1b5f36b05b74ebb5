#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "parser/algebra/query.hpp"
#include "quadrille/quadrille.hpp"
#include "tests/differential/reference/evaluator.hpp"

namespace quadrille::testing {

/// Rows, statements or a boolean as text, in runs within which any order is right.
using Answer = std::vector<std::vector<std::string>>;

/// Throws reference::NoVerdict.
Answer expected_answer(const algebra::Query& query, const reference::ActiveDataset& dataset,
                       std::int64_t budget);

/// The engine's rows, in its order.
std::vector<std::string> actual_answer(const Snapshot& snapshot, const Query& query,
                                       const QueryOptions& options);

/// Where the rows depart from the answer, if they do.
std::optional<std::string> difference(Answer expected, std::vector<std::string> actual);

/// What a store holds, with its own labels for blank nodes.
reference::Model model_of(const Snapshot& snapshot);

/// How two stores differ other than in the labels of blank nodes, if they do.
std::optional<std::string> difference(const reference::Model& expected,
                                      const reference::Model& actual);

}  // namespace quadrille::testing
