#pragma once

#include <string_view>

// Each target takes any bytes, and tells whether its parser accepted them. It throws only on a
// finding: a promise that the code broke, or an exception that is no quadrille::Error.
// None allows an address or a folder, so nothing is fetched.
namespace quadrille::testing {

/// A query or an update, through to the algebra and back to text.
bool fuzz_sparql(std::string_view input);

/// Turtle, TriG and their RDF-star forms, a layout in R3M, and ChangeSets.
bool fuzz_turtle(std::string_view input);
/// N-Triples and N-Quads, the detection of formats, and the encodings of text.
bool fuzz_lines(std::string_view input);
bool fuzz_rdfxml(std::string_view input);
bool fuzz_jsonld(std::string_view input);

/// SPARQL results in JSON, XML or TSV, whole and as they come from an endpoint.
bool fuzz_results(std::string_view input);

/// The small syntaxes. The first line names one, and the others are its arguments.
bool fuzz_values(std::string_view input);

/// What a store keeps in RocksDB. The first byte chooses the decoder.
bool fuzz_pages(std::string_view input);

/// What the server reads of a request, once Beast has cut it up: a target's query on the first
/// line, then the values of Host, Accept and Content-Type, and then a multipart body.
bool fuzz_http(std::string_view input);

}  // namespace quadrille::testing
