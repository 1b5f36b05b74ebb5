#include "apps/cli/infer/query_inference.hpp"

#include <algorithm>
#include <condition_variable>
#include <thread>

#include <fmt/format.h>

#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/arguments/store_access.hpp"

namespace quadrille::cli {

void add_query_inference(Syntax& syntax, QueryInference& inference) {
  const char* group = "Inference for this query alone";
  syntax.add("--rules", &inference.rules, "Applies these rules in memory, in place of the store's")
      .excludes("--asserted")
      .takes("NAME|FILE")
      .suggests(infer::Rules::shipped_names())
      .under(group);
  syntax.add("--rdfs", &inference.rdfs, "Rewrites the query by the data's RDFS schema")
      .excludes("--rules")
      .excludes("--asserted")
      .under(group);
  syntax.add("--ontology", &inference.ontology, "The same, with this schema as well")
      .takes("FILE")
      .excludes("--rules")
      .excludes("--asserted")
      .under(group);
  syntax.add("--premises", &inference.premises, "Takes these statements to be true too")
      .excludes("--with")
      .takes("FILE")
      .under(group);
}

infer::Rules rules_argument(const std::string& typed) {
  const std::vector<std::string> names = infer::Rules::shipped_names();
  if (std::ranges::count(names, typed) > 0) {
    return infer::Rules::shipped(typed);
  }
  if (std::error_code unknown;
      typed != standard_input_argument && !std::filesystem::exists(typed, unknown)) {
    throw RequestError(fmt::format("'{}' is neither a file nor one of the rule sets {}", typed,
                                   fmt::join(names, ", ")));
  }
  return infer::Rules::read(input_argument(typed));
}

namespace {

Snapshot reasoned_over(Snapshot data, const QueryInference& inference,
                       const StoreOptions& resources, const LoadOptions& loading) {
  if (!inference.premises.empty()) {
    Store branch = Store::branch(data);
    std::vector<Input> inputs;
    std::ranges::transform(inference.premises, std::back_inserter(inputs), input_argument);
    branch.load(inputs, loading);
    data = branch.snapshot();
  }
  if (inference.rules) {
    return infer::with_rules(data, rules_argument(*inference.rules), infer::rule_options_of(data),
                             loading.stop);
  }
  if (inference.ontology) {
    return infer::RdfsRewriter(open_for_reading(*inference.ontology, resources, loading).snapshot())
        .over(data);
  }
  return inference.rdfs ? infer::RdfsRewriter().over(data) : data;
}

}  // namespace

Snapshot with_inference(Snapshot data, const QueryInference& inference,
                        const StoreOptions& resources, const JsonLdContexts& contexts,
                        QueryOptions& options) {
  if (!options.timeout) {
    return reasoned_over(std::move(data), inference, resources,
                         {.contexts = contexts, .stop = options.stop});
  }
  const auto deadline = std::chrono::steady_clock::now() + *options.timeout;
  std::stop_source either;
  const std::stop_callback interrupted(options.stop, [&] { either.request_stop(); });
  const std::jthread timer([&](const std::stop_token& finished) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_until(lock, finished, deadline, [] { return false; });
    either.request_stop();
  });
  try {
    data = reasoned_over(std::move(data), inference, resources,
                         {.contexts = contexts, .stop = either.get_token()});
  } catch (const CancelledError&) {
    if (options.stop.stop_requested()) {
      throw;
    }
    throw CancelledError(
        fmt::format("inference ran past the timeout of {} ms", options.timeout->count()));
  }
  if (inference.rules || !inference.premises.empty()) {
    options.timeout =
        std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
  }
  return data;
}

}  // namespace quadrille::cli
