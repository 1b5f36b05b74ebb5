#include "apps/cli/arguments/writing.hpp"

#include "apps/cli/process/failure.hpp"

namespace quadrille::cli {
namespace {

Reification reification_of(const Writing& writing) {
  if (!writing.reification) {
    return Reification::unchanged;
  }
  return writing.reification == "classic" ? Reification::classic : Reification::terms;
}

void refuse_idle_options(const Writing& writing, OutputFormat format) {
  const auto is_format = [&](OutputFormat other) { return format == other; };
  if (writing.canonical && !is_format(RdfFormat::ntriples) && !is_format(RdfFormat::nquads)) {
    throw UsageError("--canonical applies only to --format nt and nq");
  }
  if (writing.abbreviated && !is_format(RdfFormat::rdfxml)) {
    throw UsageError("--abbreviated applies only to --format rdf");
  }
  if (writing.spreadsheet_safe && !is_format(ResultFormat::csv)) {
    throw UsageError("--spreadsheet-safe applies only to --format csv");
  }
  if (writing.reification && std::holds_alternative<ResultFormat>(format)) {
    throw UsageError("--reification applies to CONSTRUCT and DESCRIBE, not to SELECT or ASK");
  }
}

}  // namespace

void add_output_format(Syntax& syntax, std::string& format) {
  syntax.add("--format", &format, "nq (default), nt, ttl, trig, rdf, jsonld or a media type")
      .takes("F")
      .suggests({"nt", "nq", "ttl", "trig", "rdf", "jsonld"});
}

void add_writing(Syntax& syntax, Writing& writing) {
  syntax.add("--canonical", &writing.canonical, "Writes nt and nq in canonical form");
  syntax.add("--abbreviated", &writing.abbreviated, "Writes rdf with typed and nested nodes");
  syntax.add("--encode-triple-terms", &writing.encode_triple_terms,
             "Writes triple terms as urn:rdf4j:triple: IRIs");
  syntax
      .add("--reification", &writing.reification,
           "Turns triple terms into rdf:Statement nodes, or the reverse")
      .takes("classic|terms");
}

WriteOptions write_options_of(const Writing& writing, OutputFormat format) {
  refuse_idle_options(writing, format);
  return {.canonical = writing.canonical,
          .abbreviated = writing.abbreviated,
          .spreadsheet_safe = writing.spreadsheet_safe,
          .encode_triple_terms = writing.encode_triple_terms,
          .reification = reification_of(writing)};
}

bool names_json(const std::string& format) {
  return format == "json" || format == "application/json";
}

bool names_text(const std::string& format) {
  return format == "text" || format == "table";
}

}  // namespace quadrille::cli
