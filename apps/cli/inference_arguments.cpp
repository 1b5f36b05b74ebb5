#include "apps/cli/inference_arguments.hpp"

#include <algorithm>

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

Snapshot with_inference(Snapshot data, const QueryInference& inference,
                        const std::stop_token& stop) {
  if (!inference.premises.empty()) {
    Store branch = Store::branch(data);
    std::vector<Input> inputs;
    std::ranges::transform(inference.premises, std::back_inserter(inputs), input_argument);
    branch.load(inputs, {.stop = stop});
    data = branch.snapshot();
  }
  if (inference.rules) {
    return infer::with_rules(data, rules_argument(*inference.rules), {}, stop);
  }
  if (inference.ontology) {
    return infer::RdfsRewriter(open_for_reading(*inference.ontology, {}, {.stop = stop}).snapshot())
        .over(data);
  }
  return inference.rdfs ? infer::RdfsRewriter().over(data) : data;
}

}  // namespace quadrille::cli
