#include "perf/named_workloads.hpp"

#include <filesystem>
#include <set>

#include <fmt/format.h>

#include "quadrille/error.hpp"

namespace quadrille::perf {
namespace {

std::filesystem::path own_workload(const std::string& name) {
  const std::filesystem::path folder = QUADRILLE_QUERIES;
  if (!is_directory(folder)) {
    throw RequestError(fmt::format(
        "there is no file or folder {}, and the workloads that have names are no longer in {}; "
        "run this in perf/queries of Quadrille's sources, or give the path of a folder there",
        name, folder.string()));
  }
  if (!name.empty() && exists(folder / name)) {
    return folder / name;
  }
  std::set<std::string> names{"explore-and-update"};
  for (const std::filesystem::path& workload : std::filesystem::directory_iterator(folder)) {
    names.insert(workload.filename().string());
  }
  throw RequestError(fmt::format("{} is not a file, a folder or one of the workloads {}", name,
                                 fmt::join(names, ", ")));
}

}  // namespace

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
  return read_workload(own_workload(name));
}

}  // namespace quadrille::perf
