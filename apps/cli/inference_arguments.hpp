#pragma once

#include "apps/cli/verbs.hpp"
#include "quadrille/infer.hpp"

namespace quadrille::cli {

/// The name of a shipped set, or a file. Throws RequestError if it is neither.
infer::Rules rules_argument(const std::string& typed);

/// The data as a query's options would have it reasoned over. Nothing is stored.
Snapshot with_inference(Snapshot data, const QueryInference& inference,
                        const std::stop_token& stop);

}  // namespace quadrille::cli
