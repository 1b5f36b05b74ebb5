#pragma once

#include <cstdint>

#include "quadrille/snapshot.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing::w3c {

/// A way to store and run a test. None may change an answer.
enum class Configuration : std::uint8_t {
  tables,        ///< Subjects are forced into tables, and pages hold two rows.
  no_tables,     ///< Everything is in the triple table.
  no_optimizer,  ///< Every optimisation is off.
  source,        ///< Queries read the store only through the Source interface.
};

/// Each runs one test on a new store, and fails the current GoogleTest if the outcome is wrong.
void evaluate_query(const ManifestEntry& entry, Configuration configuration,
                    const std::function<Snapshot(const Snapshot&)>& with_entailment = {});
void evaluate_update(const ManifestEntry& entry, Configuration configuration);
/// For a query with SERVICE, whose endpoints are stood in for by real servers.
void evaluate_federated_query(const ManifestEntry& entry, Configuration configuration);

}  // namespace quadrille::testing::w3c
