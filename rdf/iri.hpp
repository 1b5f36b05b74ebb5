#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace quadrille::rdf {

/// Whether the reference starts with a scheme.
bool is_absolute_iri(std::string_view reference);

/// The position of the first character that the IRIREF production forbids, or the size of `iri`.
std::size_t find_forbidden_in_iri(std::string_view iri);

/// Appends text with every byte percent-encoded, but for RFC 3986's unreserved ones and `kept`.
void append_percent_encoded(std::string& out, std::string_view text, std::string_view kept = {});

/// The reverse. What is no escape stays as it is, and so does `%00`.
std::string percent_decoded(std::string_view text);

/// Resolves a reference against an absolute base (RFC 3986, section 5.2). An absolute reference
/// is returned as it is, since RDF does not normalise IRIs.
std::string resolve_iri(std::string_view base, std::string_view reference);

/// The absolute `file:` IRI of a path.
std::string file_iri(const std::filesystem::path& path);

/// The path that a `file:` IRI names on this machine. Nothing for any other IRI.
std::optional<std::filesystem::path> path_of_file_iri(std::string_view iri);

}  // namespace quadrille::rdf
