#pragma once

#include <cstdint>

// These do nothing without mimalloc, and yield to its environment variables.
namespace quadrille::allocator {

/// Has freed memory kept for a few seconds, since a query can spend most of its time in the kernel
/// if all that it touches is fresh. Unless memory `is_limited`, huge pages are asked for too: they
/// are quicker still, and waste some hundreds of megabytes.
void tune(bool is_limited);

/// Each busy thread keeps the most that it has needed, so among many, memory is given back at once.
void suit_thread_count(std::uint64_t threads);

}  // namespace quadrille::allocator
