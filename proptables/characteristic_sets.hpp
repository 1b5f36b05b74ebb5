#pragma once

#include <vector>

#include "proptables/layout.hpp"
#include "storage/quads/quad_indexes.hpp"

namespace quadrille::proptables {

/// Shows statements in GSPO order to a visitor, a block at a time.
using StatementBlocks = std::function<void(const storage::QuadSorter::Visitor&)>;

/// Some subjects that have the same classes and the same properties.
struct CharacteristicSet {
  std::vector<Id> classes;
  std::vector<Id> single_properties;    ///< With one value for each subject. In order.
  std::vector<Id> multiple_properties;  ///< With more. In order.
  std::uint64_t subjects = 0;
};

/// Sums up statements, leaving out the subjects that have a row in
/// `state`. To bound its memory it stops noting new sets after a great many.
std::vector<CharacteristicSet> find_characteristic_sets(const StatementBlocks& statements,
                                                        const storage::State& state, Id rdf_type,
                                                        std::size_t memory);

}  // namespace quadrille::proptables
