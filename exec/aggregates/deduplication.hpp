#pragma once

#include "exec/batches/batches.hpp"
#include "exec/context/worker.hpp"

namespace quadrille::exec {

enum class Order : std::uint8_t { any, kept };

/// Passes on the first solution of each that agree in some variables. It does so at once while
/// memory lasts, and for the rest by way of the disk, once the input has ended.
Batches deduplicate(Batches input, VariableSet variables, Order order, Worker& worker);

}  // namespace quadrille::exec
