#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace quadrille::rdf::xsd {

/// The value of a lexical form, correctly rounded. A magnitude out of range becomes infinite or
/// zero (XSD 1.1, section 3.3.5.2).
std::optional<double> parse_double(std::string_view text);
std::optional<float> parse_float(std::string_view text);

/// Appends the canonical form, such as `1.5E2` or `-INF`, in the fewest digits that read back.
void append_canonical(std::string& out, double value);
void append_canonical(std::string& out, float value);

}  // namespace quadrille::rdf::xsd
