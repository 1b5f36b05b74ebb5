#pragma once

// The terms of the Berlin SPARQL Benchmark (Bizer and Schultz).

#include <array>
#include <cstdint>
#include <string_view>

namespace quadrille::datasets {

struct Namespace {
  std::string_view prefix;
  std::string_view iri;
};

/// A class, a property, a datatype or a country.
struct Name {
  Namespace space;
  std::string_view local;
};

/// The kind and number that end an instance's IRI, as in `Offer12`.
struct Label {
  std::string_view kind;
  std::int64_t number = 0;
};

/// A resource in the data.
struct Instance {
  Label label;
  /// The publisher in whose namespace it lies. Without a kind it lies in the common one.
  Label owner = {};
};

inline constexpr Namespace rdf{"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"};
inline constexpr Namespace rdfs{"rdfs", "http://www.w3.org/2000/01/rdf-schema#"};
inline constexpr Namespace xsd{"xsd", "http://www.w3.org/2001/XMLSchema#"};
inline constexpr Namespace foaf{"foaf", "http://xmlns.com/foaf/0.1/"};
inline constexpr Namespace dc{"dc", "http://purl.org/dc/elements/1.1/"};
inline constexpr Namespace rev{"rev", "http://purl.org/stuff/rev#"};
inline constexpr Namespace countries{"country", "http://downlode.org/rdf/iso-3166/countries#"};
inline constexpr Namespace bsbm{"bsbm",
                                "http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/"};
inline constexpr Namespace instances{"bsbm-inst",
                                     "http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/instances/"};

inline constexpr std::array namespaces = {rdf, rdfs,      xsd,  foaf,     dc,
                                          rev, countries, bsbm, instances};

}  // namespace quadrille::datasets
