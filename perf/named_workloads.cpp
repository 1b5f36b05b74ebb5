#include "perf/named_workloads.hpp"

#include <filesystem>

#include "quadrille/error.hpp"

namespace quadrille::perf {

Workload find_workload(const std::string& name, const std::string& official_templates) {
  if (name == "explore-and-update") {
    Workload workload = find_workload("update", official_templates);
    workload.append(find_workload("explore", official_templates));
    return workload;
  }
  if (!official_templates.empty() && (name == "explore" || name == "update" || name == "bi")) {
    return read_official_workload(std::filesystem::path(official_templates) / name);
  }
  if (std::filesystem::exists(name)) {
    return read_workload(name);
  }
  const std::filesystem::path own = std::filesystem::path(QUADRILLE_QUERIES) / name;
  if (!exists(own)) {
    throw RequestError(name + " is not a file, a folder or a workload in " QUADRILLE_QUERIES);
  }
  return read_workload(own);
}

}  // namespace quadrille::perf
