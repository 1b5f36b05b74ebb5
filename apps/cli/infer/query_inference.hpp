#pragma once

#include "apps/cli/syntax/syntax.hpp"
#include "quadrille/infer.hpp"

namespace quadrille::cli {

/// Reasoning for one query.
struct QueryInference {
  std::optional<std::string> rules;
  bool rdfs = false;
  std::optional<std::string> ontology;
  std::vector<std::string> premises;
};

void add_query_inference(Syntax& syntax, QueryInference& inference);

/// The name of a shipped set, or a file. Throws RequestError if it is neither.
infer::Rules rules_argument(const std::string& typed);

/// The data as a query would have it reasoned over. Nothing is stored. The time that it takes comes
/// off the options' timeout.
Snapshot with_inference(Snapshot data, const QueryInference& inference,
                        const StoreOptions& resources, const JsonLdContexts& contexts,
                        QueryOptions& options);

}  // namespace quadrille::cli
