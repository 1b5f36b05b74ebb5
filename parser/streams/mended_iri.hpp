#pragma once

#include <string>
#include <string_view>

#include "rdf/iri.hpp"

namespace quadrille::syntax {

/// Percent-encodes the characters that an IRI cannot contain.
inline std::string mended_iri(std::string_view iri) {
  std::string mended;
  for (std::size_t clean = 0; (clean = rdf::find_forbidden_in_iri(iri)) < iri.size();) {
    mended += iri.substr(0, clean);
    rdf::append_percent_encoded(mended, iri.substr(clean, 1));
    iri.remove_prefix(clean + 1);
  }
  return mended.append(iri);
}

}  // namespace quadrille::syntax
