#pragma once

#include "extensions/model/types.hpp"

// Two objects of one struct, by their mapped members. References compare as pointers.
namespace quadrille::model {

bool is_same_item(const Member& member, const void* first, std::size_t first_index,
                  const void* second, std::size_t second_index);
bool is_same_member(const Member& member, const void* first, const void* second);
bool is_same_struct(const StructType& type, const void* first, const void* second);
bool have_a_value_in_common(const StructType& type, const void* first, const void* second);

}  // namespace quadrille::model
