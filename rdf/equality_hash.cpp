#include <functional>

#include "rdf/comparison.hpp"
#include "rdf/range_datatype.hpp"

namespace quadrille::rdf {

std::uint64_t equality_hash(const Value& value) {
  if (is_numeric(value.type())) {
    return std::hash<float>()(static_cast<float>(value.to_double()));
  }
  if (is_moment(value.type())) {
    const xsd::Moment moment = value.to_moment();
    const std::int64_t local_seconds = moment.local_seconds.floor_to_int64().value_or(0);
    return std::hash<std::int64_t>()(local_seconds -
                                     60 * std::int64_t{moment.timezone.value_or(0)});
  }
  if (value.type() == ValueType::boolean) {
    return value.truth() ? 1 : 0;
  }
  // These have many spellings and are seldom joined on, so they share one hash.
  if (is_duration(value.type()) || value.type() == ValueType::triple || range_of(value)) {
    return 0;
  }
  return std::hash<std::string_view>()(value.text());
}

}  // namespace quadrille::rdf
