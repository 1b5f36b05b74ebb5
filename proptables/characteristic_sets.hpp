#pragma once

#include <vector>

#include "proptables/layout.hpp"
#include "storage/quad_indexes.hpp"

namespace quadrille::proptables {

/// Some subjects that have the same classes and the same properties.
struct CharacteristicSet {
  std::vector<Id> classes;
  std::vector<Id> single_properties;    ///< With one value for each subject. In order.
  std::vector<Id> multiple_properties;  ///< With more. In order.
  std::uint64_t subjects = 0;
};

/// Sums up statements, which are in GSPO order, leaving out the subjects that have a row in
/// `state`. To bound its memory it stops noting new sets after a great many.
std::vector<CharacteristicSet> find_characteristic_sets(const storage::QuadSorter& statements,
                                                        const storage::State& state, Id rdf_type,
                                                        std::size_t memory);

}  // namespace quadrille::proptables
