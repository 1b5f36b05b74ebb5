#pragma once

#include "extensions/mapped/reading/branch.hpp"

namespace quadrille::mapped {

/// The rows of a branch that pass a FILTER, as far as SQL can tell. Each of its variables is one
/// that the branch always binds.
Test translate_filter(const algebra::Expression& condition, const Branch& branch,
                      const Catalog& catalog);

}  // namespace quadrille::mapped
