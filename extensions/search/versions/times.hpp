#pragma once

#include "quadrille/search.hpp"

namespace quadrille::search {

/// An xsd:dateTime in UTC, to the microsecond.
Term time_literal(Time time);
/// Nothing for what is no xsd:dateTime. One without a time zone is taken as UTC.
std::optional<Time> time_of(const std::optional<Term>& term);

}  // namespace quadrille::search
