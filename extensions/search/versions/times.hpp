#pragma once

#include "quadrille/search.hpp"

namespace quadrille::search {

/// An xsd:dateTime in UTC, to the microsecond.
Term time_literal(Time time);
/// The time that a node has for a property. One without a time zone is taken as UTC.
std::optional<Time> time_of(const Source& source, const Term& node, const Term& property);

}  // namespace quadrille::search
