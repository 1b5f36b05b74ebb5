#pragma once

namespace quadrille::allocator {

/// Has freed memory kept for a few seconds, since a query can spend most of its time in the kernel
/// if all that it touches is fresh. Unless memory `is_limited`, huge pages are asked for too: they
/// are quicker still, and waste some hundreds of megabytes.
///
/// It does nothing without mimalloc, and yields to mimalloc's environment variables.
void tune(bool is_limited);

}  // namespace quadrille::allocator
