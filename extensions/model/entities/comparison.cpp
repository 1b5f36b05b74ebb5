#include "extensions/model/entities/comparison.hpp"

#include <cmath>

namespace quadrille::model {
namespace {

bool is_same_scalar(const Scalar& first, const Scalar& second) {
  const auto is_nan = [](const Scalar& value) {
    return std::holds_alternative<double>(value) && std::isnan(std::get<double>(value));
  };
  return first == second || (is_nan(first) && is_nan(second));
}

}  // namespace

bool is_same_item(const Member& member, const void* first, std::size_t first_index,
                  const void* second, std::size_t second_index) {
  if (member.kind == Member::Kind::value) {
    return is_same_scalar(member.value(first, first_index), member.value(second, second_index));
  }
  const void* one = member.object(first, first_index);
  const void* other = member.object(second, second_index);
  return member.kind == Member::Kind::reference ? one == other
                                                : is_same_struct(member.target(), one, other);
}

bool is_same_member(const Member& member, const void* first, const void* second) {
  bool is_same = member.size(first) == member.size(second);
  for (std::size_t index = 0; is_same && index < member.size(first); ++index) {
    is_same = is_same_item(member, first, index, second, index);
  }
  return is_same;
}

bool is_same_struct(const StructType& type, const void* first, const void* second) {
  return std::ranges::all_of(
      type.members, [&](const auto& member) { return is_same_member(*member, first, second); });
}

bool have_a_value_in_common(const StructType& type, const void* first, const void* second) {
  return std::ranges::any_of(type.members, [&](const auto& member) {
    return member->size(first) > 0 && is_same_member(*member, first, second);
  });
}

}  // namespace quadrille::model
