#include "apps/cli/inference_arguments.hpp"

#include <algorithm>
#include <condition_variable>
#include <thread>

#include <fmt/format.h>

#include "apps/cli/inputs.hpp"
#include "apps/cli/store_access.hpp"

namespace quadrille::cli {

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
                       const std::stop_token& stop) {
  if (!inference.premises.empty()) {
    Store branch = Store::branch(data);
    std::vector<Input> inputs;
    std::ranges::transform(inference.premises, std::back_inserter(inputs), input_argument);
    branch.load(inputs, {.stop = stop});
    data = branch.snapshot();
  }
  if (inference.rules) {
    return infer::with_rules(data, rules_argument(*inference.rules), infer::rule_options_of(data),
                             stop);
  }
  if (inference.ontology) {
    return infer::RdfsRewriter(open_for_reading(*inference.ontology, {}, {.stop = stop}).snapshot())
        .over(data);
  }
  return inference.rdfs ? infer::RdfsRewriter().over(data) : data;
}

}  // namespace

Snapshot with_inference(Snapshot data, const QueryInference& inference, QueryOptions& options) {
  if (!options.timeout) {
    return reasoned_over(std::move(data), inference, options.stop);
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
    data = reasoned_over(std::move(data), inference, either.get_token());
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
