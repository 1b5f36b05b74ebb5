#pragma once

#include <string>

#include "datasets/generator.hpp"
#include "quadrille/quadrille.hpp"

namespace quadrille::perf {

/// The data that kernels work on: large enough to hide the cost of planning, and quick to make.
std::string sample_document(datasets::Syntax syntax);

/// The same in a store in memory, loaded at the first call. It works on one thread.
const Store& sample_store();

/// A query that may use the shop's prefixes.
Query sample_query(const std::string& text);

}  // namespace quadrille::perf
