#pragma once

#include <string>

#include "perf/harness/workload.hpp"

namespace quadrille::perf {

/// A file, a folder, or else one of the workloads in perf/queries. With a folder of official
/// templates, those stand in for `explore`, `update` and `bi`. Throws RequestError.
Workload find_workload(const std::string& name, const std::string& official_templates);

}  // namespace quadrille::perf
