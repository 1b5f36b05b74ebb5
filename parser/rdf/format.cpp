#include "quadrille/format.hpp"

#include <algorithm>
#include <array>

#include "parser/rdf/source/text_source.hpp"
#include "rdf/ascii.hpp"

namespace quadrille {
namespace {

template <typename Format>
struct FormatNames {
  Format format;
  std::string_view media_type;
  /// Short names, which serve as extensions too, and other media types in use.
  std::array<std::string_view, 6> others;
};

constexpr std::array<FormatNames<RdfFormat>, 8> rdf_formats{{
    {RdfFormat::ntriples, "application/n-triples", {"nt", "ntriples", "n-triples"}},
    {RdfFormat::nquads, "application/n-quads", {"nq", "nquads", "n-quads", "text/x-nquads"}},
    {RdfFormat::turtle,
     "text/turtle",
     {"ttl", "turtle", "application/x-turtle", "n3", "text/n3", "text/rdf+n3"}},
    {RdfFormat::trig, "application/trig", {"trig", "application/x-trig"}},
    {RdfFormat::rdfxml, "application/rdf+xml", {"rdf", "rdfxml", "rdf/xml", "xml", "owl", "rdfs"}},
    {RdfFormat::jsonld, "application/ld+json", {"jsonld", "json-ld", "json"}},
    {RdfFormat::turtle_star, "application/x-turtlestar", {"ttls", "text/x-turtlestar"}},
    {RdfFormat::trig_star, "application/x-trigstar", {"trigs"}},
}};

constexpr std::array<FormatNames<ResultFormat>, 7> result_formats{{
    {ResultFormat::table, "text/plain", {"table"}},
    {ResultFormat::json, "application/sparql-results+json", {"json", "srj", "application/json"}},
    {ResultFormat::xml, "application/sparql-results+xml", {"xml", "srx", "application/xml"}},
    {ResultFormat::csv, "text/csv", {"csv"}},
    {ResultFormat::tsv, "text/tab-separated-values", {"tsv"}},
    {ResultFormat::json_star, "application/x-sparqlstar-results+json", {"json-star", "srjs"}},
    {ResultFormat::xml_star, "application/x-sparqlstar-results+xml", {"xml-star", "srxs"}},
}};

// Drops the parameters of a media type, and the space around it.
std::string bare_format_name(std::string_view name) {
  name = name.substr(0, name.find(';'));
  name.remove_prefix(std::min(name.find_first_not_of(" \t"), name.size()));
  return rdf::to_lower(name.substr(0, name.find_last_not_of(" \t") + 1));
}

template <typename Format, std::size_t count>
std::optional<Format> format_named(const std::array<FormatNames<Format>, count>& formats,
                                   std::string_view name) {
  const std::string wanted = bare_format_name(name);
  if (wanted.empty()) {
    return std::nullopt;
  }
  for (const auto& [format, media_type, others] : formats) {
    if (wanted == media_type || std::ranges::find(others, wanted) != others.end()) {
      return format;
    }
  }
  return std::nullopt;
}

template <typename Format, std::size_t count>
std::string_view media_type_in(const std::array<FormatNames<Format>, count>& formats,
                               Format format) {
  return std::ranges::find(formats, format, &FormatNames<Format>::format)->media_type;
}

}  // namespace

std::optional<RdfFormat> rdf_format_named(std::string_view name) {
  return format_named(rdf_formats, name);
}

std::optional<ResultFormat> result_format_named(std::string_view name) {
  return format_named(result_formats, name);
}

std::string content_extension(const std::filesystem::path& file) {
  const std::filesystem::path content = syntax::has_compressor_extension(file) ? file.stem() : file;
  return rdf::to_lower(content.extension().string()).erase(0, 1);
}

std::optional<RdfFormat> rdf_format_of_file(const std::filesystem::path& file) {
  return rdf_format_named(content_extension(file));
}

std::string_view media_type(RdfFormat format) {
  return media_type_in(rdf_formats, format);
}

std::string_view media_type(ResultFormat format) {
  return media_type_in(result_formats, format);
}

bool has_named_graphs(RdfFormat format) {
  return format == RdfFormat::nquads || format == RdfFormat::trig || format == RdfFormat::jsonld ||
         format == RdfFormat::trig_star;
}

}  // namespace quadrille
