#include "rdf/range_datatype.hpp"

namespace quadrille::rdf {
namespace {

// Initialised before any code runs, so an extension may enlist as the program starts.
constinit std::string_view range_datatype_iri;
constinit RangeParser parse_range = nullptr;

}  // namespace

void enlist_range_datatype(std::string_view iri, RangeParser parse) {
  range_datatype_iri = iri;
  parse_range = parse;
}

std::optional<Range> range_of(const Value& value) {
  if (parse_range == nullptr || value.type() != ValueType::unknown ||
      value.datatype() != range_datatype_iri) {
    return std::nullopt;
  }
  return parse_range(value.text());
}

}  // namespace quadrille::rdf
