#pragma once

// Turns what was typed into the library's types. Each function throws UsageError for a value that
// it cannot use.

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "quadrille/store.hpp"

namespace quadrille::cli {

std::uint64_t size_argument(std::string_view option, const std::string& typed);

RdfFormat rdf_format_argument(const std::string& name);
/// An RDF format that can be written.
RdfFormat output_format_argument(const std::string& name);

/// An absolute IRI, without the angle brackets that it may have been typed in.
std::string iri_argument(std::string_view option, std::string_view typed);
/// The same, or a name with one of these prefixes or of those that need no declaration.
Term name_argument(std::string_view option, const std::string& typed, Prefixes prefixes);
/// The value of --graph, or none for the default graph. No prefix is expanded, since the same
/// command would then write to another graph once the store had learnt the prefix.
std::optional<Term> new_graph_argument(const std::optional<std::string>& typed);
/// The graph that new_graph_argument names, or failing that the one with such a prefixed name.
/// Throws RequestError if the store has neither.
std::optional<Term> stored_graph_argument(const std::optional<std::string>& typed,
                                          const Snapshot& snapshot);
/// The value of --base, which is empty if there is none.
std::string base_argument(const std::string& typed);

std::optional<std::chrono::milliseconds> timeout_argument(std::optional<double> seconds);

/// The value of --layout. Throws what Schema::read does.
LayoutChoice layout_argument(const std::optional<std::string>& typed);

}  // namespace quadrille::cli
