#include "extensions/search/versions/times.hpp"

#include <algorithm>

#include "rdf/value.hpp"
#include "rdf/xsd/instant.hpp"

namespace quadrille::search {

using rdf::xsd::Decimal;

Term time_literal(Time time) {
  return rdf::Value::moment(rdf::ValueType::date_time, rdf::xsd::moment_at(time)).to_term();
}

std::optional<Time> time_of(const std::optional<Term>& term) {
  const Term literal = term.value_or(Term());
  const rdf::Value value = rdf::Value::of(rdf::view_of(literal));
  if (value.type() != rdf::ValueType::date_time) {
    return std::nullopt;
  }
  const rdf::xsd::Moment moment = value.to_moment();
  const std::optional<Decimal> scaled = multiply(moment.local_seconds, Decimal(1'000'000));
  const std::int64_t microseconds = scaled ? scaled->floor_to_int64().value_or(0) : 0;
  // The clock reaches some 290 years either way from 1970.
  const auto limit =
      std::chrono::floor<std::chrono::microseconds>(Time::duration::max() - std::chrono::days(1))
          .count();
  return Time(std::chrono::microseconds(std::clamp(microseconds, -limit, limit)) -
              std::chrono::minutes(moment.timezone.value_or(0)));
}

}  // namespace quadrille::search
