#pragma once

#include "quadrille/options.hpp"
#include "storage/commits/draft.hpp"

namespace quadrille::engine {

/// The prefixes that a store has kept from the documents loaded into it.
Prefixes remembered_prefixes(const storage::State& state);

/// Adds those of the store whose name and namespace are both still free.
Prefixes with_remembered_prefixes(Prefixes prefixes, const storage::State& state);

/// Keeps the prefixes whose names are new, while there is room.
void remember_prefixes(storage::Draft& draft, const Prefixes& declared);

}  // namespace quadrille::engine
