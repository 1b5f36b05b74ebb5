#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace quadrille {

/// A syntax for RDF data.
enum class RdfFormat : std::uint8_t {
  ntriples,
  nquads,
  turtle,
  trig,
  rdfxml,
  jsonld,
  /// The RDF-star syntaxes that preceded RDF 1.2, which are only read. All the mentions of one
  /// quoted triple in a document become one blank node that rdf:reifies it.
  turtle_star,
  trig_star,
};

/// A syntax for the results of SELECT and ASK. `table` is aligned text for people. The last
/// two are for clients of the RDF-star results that preceded SPARQL 1.2.
enum class ResultFormat : std::uint8_t { table, json, xml, csv, tsv, json_star, xml_star };

/// The format with this short name (`nt`, `nq`, `ttl`, `trig`, `rdf`, `jsonld`), full name,
/// extension or media type.
std::optional<RdfFormat> rdf_format_named(std::string_view name);
/// The format with this short name (`table`, `json`, `xml`, `csv`, `tsv`) or media type.
std::optional<ResultFormat> result_format_named(std::string_view name);
/// A file's extension, past that of a compressor, in lower case and without the dot.
std::string content_extension(const std::filesystem::path& file);
/// The format that a file's content_extension suggests.
std::optional<RdfFormat> rdf_format_of_file(const std::filesystem::path& file);

/// Such as "text/turtle", without parameters. The text is static.
std::string_view media_type(RdfFormat format);
std::string_view media_type(ResultFormat format);

/// Whether the syntax can name graphs.
bool has_named_graphs(RdfFormat format);

}  // namespace quadrille
