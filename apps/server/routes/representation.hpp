#pragma once

// Chooses the format of an answer, and tells that of a body.

#include <optional>
#include <ostream>
#include <span>
#include <string_view>

#include "apps/server/routes/call.hpp"
#include "quadrille/format.hpp"

namespace quadrille::server {

template <typename Format>
struct Offer {
  Format format;
  std::string_view media_type;
  std::string_view extension;
};

/// What a set of statements needs of a syntax.
enum class Graphs : std::uint8_t {
  one,              ///< Any will do, and Turtle comes first.
  several_if_able,  ///< Those with named graphs come first.
  several,          ///< Only those.
};

/// Whether any statement is outside the default graph.
bool fills_named_graphs(const Snapshot& snapshot);

/// The offers of each kind, the server's favourite first.
std::span<const Offer<ResultFormat>> result_offers();
std::span<const Offer<RdfFormat>> rdf_offers();

/// The syntax that Accept rates highest, if it accepts any.
std::optional<Offer<RdfFormat>> acceptable_rdf_offer(const http::Request& request, Graphs graphs);

/// A body that is ready to be written.
template <typename Format>
struct Representation {
  std::ostream& out;
  Format format;
  WriteOptions options;
};

/// Clients of SPARQL that do not know the server send `format` as `output` and `results` too.
void accept_aliases_of_format(Call& call);

/// These start a body in the format that the parameter `format` names, or else that Accept rates
/// highest, and see to the parameter `download`. They refuse a request that accepts none.
Representation<ResultFormat> begin_results(Call& call);
Representation<RdfFormat> begin_statements(Call& call, Graphs graphs);
/// For a resource, which could have been had as `html` too.
Representation<RdfFormat> begin_description(Call& call);
/// For a page of a search, JSON-LD comes first.
Representation<RdfFormat> begin_trees(Call& call);

/// Starts a body that is JSON whatever Accept says. Refuses a `format` that names anything else.
std::ostream& begin_json(Call& call);

/// The syntax of a body with this media type, or nothing if that leaves it to be guessed.
/// Refuses a type that is not RDF.
std::optional<RdfFormat> rdf_format_of_body(const http::Element& media_type);

/// Starts an HTML page, which may use the server's own scripts and styles and nothing else.
std::ostream& begin_page(http::Response& response, std::string_view media_type = "text/html");

}  // namespace quadrille::server
