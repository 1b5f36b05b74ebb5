#include "apps/cli/arguments/values.hpp"

#include <algorithm>
#include <iostream>

#include <fmt/core.h>

#include "apps/cli/process/failure.hpp"
#include "apps/cli/syntax/spelling.hpp"
#include "apps/notation/iri.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/error.hpp"
#include "quadrille/input.hpp"
#include "quadrille/query.hpp"

namespace quadrille::cli {
namespace {

constexpr std::string_view default_graph_argument = "default";

void warn_of_slip(const std::string& scheme, const Term& iri, const Prefixes& prefixes) {
  std::vector<std::string> names;
  for (const auto& [name, expansion] : prefixes) {
    names.push_back(name);
  }
  if (const std::string advice = spelling_advice(scheme, names); !advice.empty()) {
    std::cerr << fmt::format("quadrille: there is no prefix {}, so this is the IRI {}.{}\n", scheme,
                             iri.to_string(), advice);
  }
}

}  // namespace

RdfFormat rdf_format_argument(const std::string& name) {
  if (const std::optional<RdfFormat> format = rdf_format_named(name)) {
    return *format;
  }
  throw UsageError(
      fmt::format("'{}' is not an RDF format; use nt, nq, ttl, trig, rdf or jsonld", name));
}

std::uint64_t size_argument(std::string_view option, const std::string& typed) {
  if (const std::optional<std::uint64_t> bytes = notation::parse_size(typed)) {
    return *bytes;
  }
  throw UsageError(fmt::format("{} takes a size such as 512M or 2G, not '{}'", option, typed));
}

RdfFormat output_format_argument(const std::string& name) {
  const RdfFormat format = rdf_format_argument(name);
  if (format == RdfFormat::turtle_star || format == RdfFormat::trig_star) {
    throw UsageError(fmt::format("the format {} is only read; write ttl or trig", name));
  }
  return format;
}

std::string iri_argument(std::string_view option, std::string_view typed) {
  const bool bracketed = typed.starts_with('<') && typed.ends_with('>');
  const std::string_view iri = bracketed ? typed.substr(1, typed.size() - 2) : typed;
  if (!notation::is_absolute_iri(iri)) {
    throw UsageError(fmt::format("{} takes an absolute IRI such as http://example.org/a, not '{}'",
                                 option, typed));
  }
  return std::string(iri);
}

std::string base_argument(const std::string& typed) {
  return typed.empty() ? typed : iri_argument("--base", typed);
}

Term name_argument(std::string_view option, const std::string& typed, Prefixes prefixes) {
  prefixes.insert(predeclared_prefixes().begin(), predeclared_prefixes().end());
  const std::size_t colon = typed.find(':');
  const bool may_be_prefixed = colon != std::string::npos && !notation::has_authority(typed);
  const auto prefix = may_be_prefixed ? prefixes.find(typed.substr(0, colon)) : prefixes.end();
  if (prefix != prefixes.end()) {
    return Term::iri(iri_argument(option, prefix->second + typed.substr(colon + 1)));
  }
  Term iri = Term::iri(iri_argument(option, typed));
  if (may_be_prefixed && !typed.starts_with('<') && !typed.starts_with("urn:")) {
    warn_of_slip(typed.substr(0, colon), iri, prefixes);
  }
  return iri;
}

std::optional<Term> new_graph_argument(const std::optional<std::string>& typed) {
  if (!typed || *typed == default_graph_argument) {
    return std::nullopt;
  }
  return Term::iri(iri_argument("--graph", *typed));
}

std::optional<Term> stored_graph_argument(const std::optional<std::string>& typed,
                                          const Snapshot& snapshot) {
  if (!typed || *typed == default_graph_argument) {
    return std::nullopt;
  }
  if (notation::is_absolute_iri(*typed) && snapshot.has_graph(Term::iri(*typed))) {
    return Term::iri(*typed);
  }
  Term expanded = name_argument("--graph", *typed, snapshot.prefixes());
  if (!snapshot.has_graph(expanded)) {
    throw RequestError(
        fmt::format("the store has no graph {}; the query SELECT ?g {{ GRAPH ?g {{}} }} lists "
                    "those that it has",
                    expanded.to_string()));
  }
  return expanded;
}

std::optional<std::chrono::milliseconds> timeout_argument(std::optional<double> seconds) {
  if (!seconds) {
    return std::nullopt;
  }
  constexpr double ten_years = 10 * 365 * 86'400.0;  // Far short of overflowing any clock.
  const std::chrono::duration<double> timeout(std::min(*seconds, ten_years));
  return std::chrono::ceil<std::chrono::milliseconds>(timeout);
}

LayoutChoice layout_argument(const std::optional<std::string>& typed) {
  if (!typed) {
    return SameLayout{};
  }
  if (*typed == "auto" || *typed == "none") {
    return *typed == "auto" ? Layout::automatic : Layout::none;
  }
  std::error_code ignored;
  if (!std::filesystem::exists(*typed, ignored)) {
    throw RequestError("--layout takes auto, none or a file, and there is no file " + *typed);
  }
  return Schema::read(Input::file(*typed));
}

}  // namespace quadrille::cli
