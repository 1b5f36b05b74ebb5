#pragma once

#include <memory>

#include "perf/harness/target.hpp"
#include "quadrille/store.hpp"

namespace quadrille::perf {

/// A store in this process, which serialises its answers as an endpoint would.
std::unique_ptr<Target> store_target(Store store);

}  // namespace quadrille::perf
