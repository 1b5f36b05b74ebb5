#include <filesystem>
#include <optional>
#include <stdexcept>

#include <fmt/core.h>

#include "apps/allocator/allocator.hpp"
#include "perf/harness/drawing.hpp"
#include "perf/harness/endpoint_target.hpp"
#include "perf/harness/report.hpp"
#include "perf/harness/store_target.hpp"
#include "perf/named_workloads.hpp"
#include "perf/output_file.hpp"
#include "perf/verbs.hpp"
#include "quadrille/error.hpp"

namespace quadrille::perf {
namespace {

Workload chosen_workload(const RunVerb& verb) {
  if (!verb.templates.empty() && !std::filesystem::is_directory(verb.templates)) {
    throw RequestError("there is no folder " + verb.templates + " of templates");
  }
  Workload workload;
  for (const std::string& name : verb.workloads) {
    workload.append(find_workload(name, verb.templates));
  }
  if (!verb.only.empty()) {
    workload.keep_only(verb.only);
  }
  if (verb.checks && workload.has_updates()) {
    throw std::invalid_argument("--check cannot follow a workload that changes the data");
  }
  return workload;
}

std::unique_ptr<Target> open_target(const std::string& store, StoreOptions options, bool writes) {
  options.mode = writes ? OpenMode::read_write : OpenMode::read_only;
  return store_target(Store::open(store, options));
}

void print_requests(const Workload& workload, const MixSource& mixes, unsigned count) {
  OutputFile out("-");
  for (std::uint32_t number = 0; number < count; ++number) {
    const std::vector<Request> requests = mixes(number);
    for (std::size_t position = 0; position < requests.size(); ++position) {
      out.write(fmt::format("# {}, in mix {}\n{}\n",
                            workload.templates[workload.mix[position]].name, number + 1,
                            requests[position].text));
    }
  }
}

}  // namespace

bool RunVerb::run(const StoreOptions& options) const {
  allocator::tune(options.memory.has_value());
  if (store.empty() == endpoint.empty()) {
    throw std::invalid_argument("give either --store or --endpoint");
  }
  const Workload workload = chosen_workload(*this);
  const std::unique_ptr<Target> target =
      store.empty() ? endpoint_target(endpoint, default_graph)
                    : open_target(store, options, workload.has_updates() && !prints);
  const std::unique_ptr<Target> source = reference.empty()
                                             ? target->another_client()
                                             : open_target(reference, options, /*writes=*/false);
  Candidates candidates(*source);
  const MixSource mixes = [&](std::uint32_t number) {
    return instantiate_mix(workload, candidates, seed, number);
  };
  if (prints) {
    print_requests(workload, mixes, schedule.repeats);
    return true;
  }
  // Opened first, so that a bad path does not waste a long run.
  std::optional<OutputFile> json;
  if (!json_output.empty()) {
    json.emplace(json_output);
  }

  const Report report{store.empty() ? endpoint : store, schedule,
                      measure(*target, workload, mixes, schedule, checks ? source.get() : nullptr)};
  if (json) {
    json->write(report.to_json());
  }
  if (json_output != "-") {
    OutputFile("-").write(report.to_markdown());
  }
  return report.measurements.are_all_answered();
}

}  // namespace quadrille::perf
