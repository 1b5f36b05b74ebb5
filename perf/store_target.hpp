#pragma once

#include <filesystem>
#include <memory>

#include "perf/harness/target.hpp"
#include "quadrille/options.hpp"

namespace quadrille::perf {

/// A store in this process, opened read-only. It serialises its answers as an endpoint would:
/// solutions as JSON and graphs as N-Triples. Throws as Store::open() does.
std::unique_ptr<Target> store_target(const std::filesystem::path& directory, StoreOptions options);

}  // namespace quadrille::perf
