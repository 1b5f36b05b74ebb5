#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace quadrille::rdf {

/// Whether the reference starts with a scheme.
bool is_absolute_iri(std::string_view reference);

/// Resolves a reference against an absolute base (RFC 3986, section 5.2). An absolute reference
/// is returned as it is, since RDF does not normalise IRIs.
std::string resolve_iri(std::string_view base, std::string_view reference);

/// The absolute `file:` IRI of a path.
std::string file_iri(const std::filesystem::path& path);

}  // namespace quadrille::rdf
