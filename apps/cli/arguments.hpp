#pragma once

// Turns what was typed into the library's types. Each function throws UsageError for a value that
// it cannot use.

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "apps/cli/verbs.hpp"
#include "quadrille/output.hpp"

namespace quadrille::cli {

std::uint64_t size_argument(std::string_view option, const std::string& typed);
StoreOptions store_options(const Resources& resources);

ReadOptions read_options_of(const Reading& reading);
JsonLdContexts contexts_of(const Contexts& contexts);

/// A format for the results of SELECT and ASK, or for statements.
using OutputFormat = std::variant<ResultFormat, RdfFormat>;
/// An option that the format would ignore is refused.
WriteOptions write_options_of(const Writing& writing, OutputFormat format);

/// An RDF format that can be written.
RdfFormat output_format_argument(const std::string& name);
/// Whether the --format of `info` or `tables` asks for JSON rather than text.
bool asks_for_json(const std::string& format);

/// An absolute IRI, without the angle brackets that it may have been typed in.
std::string iri_argument(std::string_view option, std::string_view typed);
/// The value of --base, which is empty if there is none.
std::string base_argument(const std::string& typed);

std::chrono::milliseconds timeout_argument(double seconds, std::string_view option = "--timeout");

/// The value of --layout. Throws what Schema::read does.
LayoutChoice layout_argument(const std::optional<std::string>& typed);

}  // namespace quadrille::cli
