#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string_view>

#include "rdf/value.hpp"

// A datatype that an extension adds, whose values are ranges. Two are equal if they overlap, and
// one is less if it ends before the other starts. They sort by their starts, and then by their
// ends.
namespace quadrille::rdf {

struct Range {
  std::int64_t first = 0;
  std::int64_t last = 0;

  friend auto operator<=>(const Range&, const Range&) = default;
};

/// Nothing for what is no lexical form. It is called from any thread.
using RangeParser = std::optional<Range> (*)(std::string_view);

/// To be called as the program starts. There is room for one.
void enlist_range_datatype(std::string_view iri, RangeParser parse);

/// Nothing unless it is a valid literal of that datatype.
std::optional<Range> range_of(const Value& value);

}  // namespace quadrille::rdf
