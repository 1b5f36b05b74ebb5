#include "apps/server/routes/resource_page.hpp"

#include <algorithm>
#include <map>
#include <ostream>
#include <set>

#include <fmt/core.h>

#include "apps/notation/quantities.hpp"
#include "apps/notation/text.hpp"
#include "apps/server/http/form.hpp"

namespace quadrille::server {
namespace {

using notation::html_text;

constexpr std::size_t max_shown_statements = 2000;
constexpr std::size_t max_shown_references = 200;

constexpr std::string_view page_start = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<link rel="icon" href="assets/icon.svg">
<link rel="stylesheet" href="assets/page.css">
<link rel="alternate" type="text/turtle" href="{1}&amp;format=ttl">
</head>
<body>
<header><a href="./">Quadrille</a></header>
<main>
<h1>{0}</h1>
<p><code>{2}</code></p>
<p>As <a href="{1}&amp;format=ttl">Turtle</a>, <a href="{1}&amp;format=nt">N-Triples</a>,
<a href="{1}&amp;format=jsonld">JSON-LD</a> or <a href="{1}&amp;format=rdf">RDF/XML</a></p>
)";

/// A link never leads to the IRI itself, whose scheme may be `javascript:`.
std::string page_address(std::string_view iri) {
  return "resource?iri=" + http::form_encoded(iri);
}

class ResourcePage {
 public:
  ResourcePage(std::ostream& out, const Snapshot& snapshot, const Term& resource)
      : out_(out), snapshot_(snapshot), resource_(resource), prefixes_(snapshot.prefixes()) {
    prefixes_.emplace("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#");
    prefixes_.emplace("rdfs", "http://www.w3.org/2000/01/rdf-schema#");
    prefixes_.emplace("xsd", "http://www.w3.org/2001/XMLSchema#");
  }

  void write_start() {
    const Term label = Term::iri("http://www.w3.org/2000/01/rdf-schema#label");
    const std::optional<Quad> named = snapshot_.find({resource_, label}).next();
    const bool has_label = named && named->object.is_literal() && !named->object.value().empty();
    out_ << fmt::format(
        page_start, html_text(has_label ? named->object.value() : short_name(resource_.value())),
        page_address(resource_.value()), html_text(resource_.value()));
  }

  void write_description(Quads& description) {
    Rows own;
    std::map<std::string, Rows> blank_nodes;
    std::optional<Quad> quad;
    for (std::size_t shown = 0; (quad = description.next()) && shown < max_shown_statements;
         ++shown) {
      Rows& rows = quad->subject == resource_ ? own : blank_nodes[quad->subject.value()];
      rows[quad->predicate.value()].insert(term_html(quad->object));
    }
    if (own.empty()) {
      out_ << "<p>The store has no statements about it.</p>\n";
    }
    write_rows(own);
    for (const auto& [label, rows] : blank_nodes) {
      out_ << fmt::format("<h2 id=\"node-{}\">_:{}</h2>\n", http::form_encoded(label),
                          html_text(label));
      write_rows(rows);
    }
    if (quad) {
      out_ << "<p>There are more statements than this page shows. The RDF has them all.</p>\n";
    }
  }

  void write_references() {
    const QuadPattern references{.object = resource_};
    const std::uint64_t count = snapshot_.count(references);
    if (count == 0) {
      return;
    }
    Rows rows;
    Quads found = snapshot_.find(references);
    for (std::size_t shown = 0; shown < std::min(count, max_shown_references); ++shown) {
      const Quad quad = found.next().value();
      rows[quad.predicate.value()].insert(term_html(quad.subject));
    }
    out_ << "<h2>The object of " << notation::count_text(count, "statement") << "</h2>\n";
    write_rows(rows);
    if (count > max_shown_references) {
      out_ << "<p>These are the first " << max_shown_references << ".</p>\n";
    }
  }

 private:
  /// The HTML of the values of each property.
  using Rows = std::map<std::string, std::set<std::string>>;

  void write_rows(const Rows& rows) {
    if (rows.empty()) {
      return;
    }
    out_ << "<table>\n";
    for (const auto& [property, values] : rows) {
      out_ << "<tr><th scope=\"row\">" << link_html(property) << "</th><td>";
      for (const std::string& value : values) {
        out_ << "<div>" << value << "</div>";
      }
      out_ << "</td></tr>\n";
    }
    out_ << "</table>\n";
  }

  [[nodiscard]] std::string term_html(const Term& term) const {
    if (term.is_iri()) {
      return link_html(term.value());
    }
    if (term.is_blank_node()) {
      return fmt::format("<a href=\"#node-{}\">_:{}</a>", http::form_encoded(term.value()),
                         html_text(term.value()));
    }
    if (term.is_triple()) {
      const Triple& triple = term.as_triple();
      return fmt::format("&lt;&lt;( {} {} {} )&gt;&gt;", term_html(triple.subject),
                         term_html(triple.predicate), term_html(triple.object));
    }
    const std::string text = "<bdi>" + html_text(term.value()) + "</bdi>";
    const std::string note =
        term.language().empty() ? short_name(term.datatype()) : '@' + std::string(term.language());
    return note == "xsd:string" ? text : fmt::format("{} <small>{}</small>", text, html_text(note));
  }

  [[nodiscard]] std::string link_html(std::string_view iri) const {
    return fmt::format("<a href=\"{}\" title=\"{}\">{}</a>", page_address(iri), html_text(iri),
                       html_text(short_name(iri)));
  }

  [[nodiscard]] std::string short_name(std::string_view iri) const {
    const std::size_t local = iri.find_last_of("/#:") + 1;
    for (const auto& [name, space] : prefixes_) {
      if (iri.substr(0, local) == space && local < iri.size()) {
        return name + ':' + std::string(iri.substr(local));
      }
    }
    return std::string(iri);
  }

  std::ostream& out_;
  const Snapshot& snapshot_;
  const Term& resource_;
  Prefixes prefixes_;
};

}  // namespace

void write_resource_page(std::ostream& out, const Snapshot& snapshot, const Term& resource,
                         Quads description) {
  ResourcePage page(out, snapshot, resource);
  page.write_start();
  page.write_description(description);
  page.write_references();
  out << "</main>\n</body>\n</html>\n";
}

}  // namespace quadrille::server
