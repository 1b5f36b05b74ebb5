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

/// The values of the parameter `format`. Some clients send several spellings of the one they want.
std::vector<std::string> format_names(const Call& call) {
  std::vector<std::string> names;
  for (const std::string_view spelled : call.parameters.all("format")) {
    // In a query string that was typed, the + of a media type has become a space.
    std::ranges::replace(names.emplace_back(spelled), ' ', '+');
  }
  return names;
}

/// The formats that an answer can have.
template <typename Format>
struct Choice {
  std::span<const Offer<Format>> offers;
  std::optional<Format> (*format_named)(std::string_view);
  /// Their short names, for a message.
  std::string names;
};

Choice<RdfFormat> choice_among(std::span<const Offer<RdfFormat>> offers) {
  std::string names;
  for (const Offer<RdfFormat>& offer : offers) {
    if (offer.media_type == media_type(offer.format)) {
      names.append(names.empty() ? "" : ", ").append(offer.extension);
    }
  }
  return {offers, rdf_format_named, std::move(names)};
}

[[noreturn]] void refuse_format_parameter(std::string_view names) {
  throw RequestError(fmt::format("the parameter format of this answer can only be {}", names));
}

template <typename Format>
Offer<Format> chosen_offer(const Call& call, const Choice<Format>& choice) {
  const std::vector<std::string> names = format_names(call);
  for (const std::string& name : names) {
    const std::optional<Format> format = choice.format_named(name);
    const auto offer = std::ranges::find_if(
        choice.offers, [&](const Offer<Format>& each) { return each.format == format; });
    if (offer != choice.offers.end()) {
      return *offer;
    }
  }
  if (!names.empty()) {
    refuse_format_parameter(choice.names);
  }
  const std::optional<Offer<Format>> accepted = best_offer(choice.offers, call.request);
  if (!accepted) {
    refuse_formats(choice.offers);
  }
  return *accepted;
}

template <typename Format>
Representation<Format> begin_body(Call& call, const Choice<Format>& choice) {
  call.response.headers.add("Vary", "Accept");
  const Offer<Format> offer = chosen_offer(call, choice);
  const bool is_download = call.parameters.flag("download");
  if (is_download) {
    call.response.headers.set("Content-Disposition",
                              fmt::format("attachment; filename=\"results.{}\"", offer.extension));
  }
  return {call.response.body(offer.media_type), offer.format, {.spreadsheet_safe = is_download}};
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
      standard_offer(json_star, "json"),
      standard_offer(xml_star, "xml"),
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

void accept_aliases_of_format(Call& call) {
  call.parameters.rename("output", "format");
  call.parameters.rename("results", "format");
}

Representation<ResultFormat> begin_results(Call& call) {
  return begin_body<ResultFormat>(
      call, {result_offers(), result_format_named, "json, xml, csv, tsv, table"});
}

Representation<RdfFormat> begin_statements(Call& call, Graphs graphs) {
  return begin_body(call, choice_among(rdf_offers_for(graphs)));
}

Representation<RdfFormat> begin_description(Call& call) {
  Choice<RdfFormat> choice = choice_among(rdf_offers());
  choice.names += ", html";
  return begin_body(call, choice);
}

Representation<RdfFormat> begin_trees(Call& call) {
  std::vector<Offer<RdfFormat>> offers = rdf_offers_for(Graphs::one);
  std::ranges::stable_partition(
      offers, [](const auto& offer) { return offer.format == RdfFormat::jsonld; });
  return begin_body(call, choice_among(offers));
}

std::ostream& begin_json(Call& call) {
  for (const std::string& name : format_names(call)) {
    if (result_format_named(name) != ResultFormat::json) {
      refuse_format_parameter("json");
    }
  }
  return call.response.body("application/json");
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
