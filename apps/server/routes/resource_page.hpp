#pragma once

#include <iosfwd>

#include "quadrille/snapshot.hpp"

namespace quadrille::server {

/// An HTML page with the start of a resource's description, and some of what refers to it.
void write_resource_page(std::ostream& out, const Snapshot& snapshot, const Term& resource,
                         Quads description);

}  // namespace quadrille::server
