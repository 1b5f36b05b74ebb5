#pragma once

#include "apps/cli/verbs.hpp"
#include "quadrille/infer.hpp"

namespace quadrille::cli {

/// The name of a shipped set, or a file. Throws RequestError if it is neither.
infer::Rules rules_argument(const std::string& typed);

/// The data as a query would have it reasoned over. Nothing is stored. The time that it takes comes
/// off the options' timeout.
Snapshot with_inference(Snapshot data, const QueryInference& inference, QueryOptions& options);

}  // namespace quadrille::cli
