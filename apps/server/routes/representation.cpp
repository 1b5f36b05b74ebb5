#include "apps/server/routes/representation.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

namespace quadrille::server {
namespace {

template <typename Format>
Offer<Format> standard_offer(Format format, std::string_view extension) {
  return {format, media_type(format), extension};
}

std::vector<Offer<RdfFormat>> rdf_offers_for(Graphs graphs) {
  std::vector<Offer<RdfFormat>> offers(rdf_offers().begin(), rdf_offers().end());
  if (graphs != Graphs::one) {
    const auto others =
        std::ranges::stable_partition(offers, has_named_graphs, &Offer<RdfFormat>::format);
    if (graphs == Graphs::several) {
      offers.erase(others.begin(), others.end());
    }
  }
  return offers;
}

/// Of two that are rated alike, one that is named beats one that a wildcard covers.
template <typename Format>
std::optional<Offer<Format>> best_offer(std::span<const Offer<Format>> offers,
                                        const http::Request& request) {
  const http::Preferences accepted(request.headers["Accept"]);
  if (accepted.is_empty()) {
    return offers.front();
  }
  std::optional<Offer<Format>> best;
  http::Preferences::Rating best_rating;
  for (const Offer<Format>& offer : offers) {
    const http::Preferences::Rating rating = accepted.rate(offer.media_type);
    if (rating.quality > 0 && rating > best_rating) {
      best = offer;
      best_rating = rating;
    }
  }
  return best;
}

template <typename Format>
[[noreturn]] void refuse_formats(std::span<const Offer<Format>> offers) {
  std::string list;
  for (const Offer<Format>& offer : offers) {
    list.append(list.empty() ? "" : ", ").append(offer.media_type);
  }
  throw http::Refusal(http::Status::not_acceptable, "this answer can be had only as " + list);
}

/// Some clients send several names, and send them whatever the form of the query. So a name for the
/// other kind of answer leaves the choice to Accept.
template <typename Format>
std::optional<Format> format_parameter(const Call& call,
                                       std::optional<Format> (*format_named)(std::string_view)) {
  const std::vector<std::string_view> names = call.parameters.all("format");
  bool is_any_known = names.empty();
  for (const std::string_view spelled : names) {
    // In a query string that was typed, the + of a media type has become a space.
    std::string name(spelled);
    std::ranges::replace(name, ' ', '+');
    if (const std::optional<Format> format = format_named(name)) {
      return format;
    }
    is_any_known = is_any_known || rdf_format_named(name) || result_format_named(name);
  }
  if (!is_any_known) {
    throw RequestError(
        "the parameter format is one of json, xml, csv, tsv, table, ttl, nt, nq, "
        "trig, rdf and jsonld");
  }
  return std::nullopt;
}

template <typename Format>
Representation<Format> begin_body(Call& call, std::span<const Offer<Format>> offers,
                                  std::optional<Format> named) {
  call.response.headers.add("Vary", "Accept");
  std::optional<Offer<Format>> offer;
  if (!named) {
    offer = best_offer(offers, call.request);
  } else if (const auto found = std::ranges::find(offers, *named, &Offer<Format>::format);
             found != offers.end()) {
    offer = *found;
  }
  if (!offer) {
    refuse_formats(offers);
  }
  const bool is_download = call.parameters.flag("download");
  if (is_download) {
    call.response.headers.set("Content-Disposition",
                              fmt::format("attachment; filename=\"results.{}\"", offer->extension));
  }
  return {call.response.body(offer->media_type), offer->format, {.spreadsheet_safe = is_download}};
}

}  // namespace

bool fills_named_graphs(const Snapshot& snapshot) {
  return snapshot.count() > snapshot.count({.graph = DefaultGraph{}});
}

std::span<const Offer<ResultFormat>> result_offers() {
  using enum ResultFormat;
  static const auto offers = std::to_array<Offer<ResultFormat>>({
      standard_offer(json, "json"),
      standard_offer(xml, "xml"),
      standard_offer(csv, "csv"),
      standard_offer(tsv, "tsv"),
      standard_offer(star_json, "json"),
      standard_offer(star_xml, "xml"),
      {json, "application/json", "json"},
      {xml, "application/xml", "xml"},
      {xml, "text/xml", "xml"},
      standard_offer(table, "txt"),
  });
  return offers;
}

std::span<const Offer<RdfFormat>> rdf_offers() {
  using enum RdfFormat;
  static const auto offers = std::to_array<Offer<RdfFormat>>({
      standard_offer(turtle, "ttl"),
      standard_offer(ntriples, "nt"),
      standard_offer(nquads, "nq"),
      standard_offer(trig, "trig"),
      standard_offer(jsonld, "jsonld"),
      standard_offer(rdfxml, "rdf"),
      {turtle, "application/x-turtle", "ttl"},
      {turtle, "text/n3", "ttl"},
      {jsonld, "application/json", "jsonld"},
      {rdfxml, "application/xml", "rdf"},
      {rdfxml, "text/xml", "rdf"},
      {ntriples, "text/plain", "nt"},
  });
  return offers;
}

std::optional<Offer<RdfFormat>> acceptable_rdf_offer(const http::Request& request, Graphs graphs) {
  return best_offer<RdfFormat>(rdf_offers_for(graphs), request);
}

Representation<ResultFormat> begin_results(Call& call) {
  return begin_body(call, result_offers(), format_parameter(call, result_format_named));
}

Representation<RdfFormat> begin_statements(Call& call, Graphs graphs) {
  return begin_body<RdfFormat>(call, rdf_offers_for(graphs),
                               format_parameter(call, rdf_format_named));
}

Representation<RdfFormat> begin_trees(Call& call) {
  std::vector<Offer<RdfFormat>> offers = rdf_offers_for(Graphs::one);
  std::ranges::stable_partition(
      offers, [](const auto& offer) { return offer.format == RdfFormat::jsonld; });
  return begin_body<RdfFormat>(call, offers, format_parameter(call, rdf_format_named));
}

std::optional<RdfFormat> rdf_format_of_body(const http::Element& media_type) {
  const std::string& name = media_type.name;
  if (name.empty() || name == "application/octet-stream" || name == "text/plain") {
    return std::nullopt;
  }
  const auto offer = std::ranges::find(rdf_offers(), name, &Offer<RdfFormat>::media_type);
  const auto format = offer != rdf_offers().end() ? offer->format : rdf_format_named(name);
  if (!format) {
    throw http::Refusal(http::Status::unsupported_media_type,
                        "the Content-Type must be that of an RDF syntax, such as text/turtle");
  }
  return format;
}

std::ostream& begin_page(http::Response& response, std::string_view media_type) {
  response.headers.set("Content-Security-Policy",
                       "default-src 'none'; script-src 'self'; style-src 'self'; "
                       "img-src 'self' data:; connect-src 'self'; form-action 'self'; "
                       "base-uri 'none'; frame-ancestors 'none'");
  // A page's address may hold a query, which is no business of the sites that it links to.
  response.headers.set("Referrer-Policy", "same-origin");
  return response.body(media_type);
}

}  // namespace quadrille::server
