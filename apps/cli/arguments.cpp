#include "apps/cli/arguments.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "apps/notation/iri.hpp"
#include "apps/notation/quantities.hpp"
#include "quadrille/input.hpp"

namespace quadrille::cli {
namespace {

RdfFormat rdf_format_argument(const std::string& name) {
  if (const std::optional<RdfFormat> format = rdf_format_named(name)) {
    return *format;
  }
  throw UsageError(
      fmt::format("'{}' is not an RDF format; use nt, nq, ttl, trig, rdf or jsonld", name));
}

Reification reification_argument(const std::optional<std::string>& style) {
  if (!style) {
    return Reification::unchanged;
  }
  if (style != "classic" && style != "terms") {
    throw UsageError(fmt::format("--reification takes classic or terms, not '{}'", *style));
  }
  return style == "classic" ? Reification::classic : Reification::terms;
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

std::uint64_t size_argument(std::string_view option, const std::string& typed) {
  if (const std::optional<std::uint64_t> bytes = notation::parse_size(typed)) {
    return *bytes;
  }
  throw UsageError(fmt::format("{} takes a size such as 512M or 2G, not '{}'", option, typed));
}

StoreOptions store_options(const Resources& resources) {
  StoreOptions options{.threads = resources.threads};
  if (resources.memory) {
    options.memory = size_argument("--memory", *resources.memory);
  }
  return options;
}

ReadOptions read_options_of(const Reading& reading) {
  return {
      .format = reading.format ? std::optional(rdf_format_argument(*reading.format)) : std::nullopt,
      .base = base_argument(reading.base),
      .lenient = reading.lenient,
      .decode_triple_terms = reading.decode_triple_terms,
      .contexts = contexts_of(reading.contexts)};
}

JsonLdContexts contexts_of(const Contexts& contexts) {
  return {{contexts.folders.begin(), contexts.folders.end()}, contexts.allowed_addresses};
}

WriteOptions write_options_of(const Writing& writing, OutputFormat format) {
  refuse_idle_options(writing, format);
  return {.canonical = writing.canonical,
          .abbreviated = writing.abbreviated,
          .spreadsheet_safe = writing.spreadsheet_safe,
          .encode_triple_terms = writing.encode_triple_terms,
          .reification = reification_argument(writing.reification)};
}

RdfFormat output_format_argument(const std::string& name) {
  const RdfFormat format = rdf_format_argument(name);
  if (format == RdfFormat::turtle_star || format == RdfFormat::trig_star) {
    throw UsageError(fmt::format("the format {} is only read; write ttl or trig", name));
  }
  return format;
}

bool asks_for_json(const std::string& format) {
  if (format == "json" || format == "application/json") {
    return true;
  }
  if (format == "text" || format == "table") {
    return false;
  }
  throw UsageError(fmt::format("--format takes text or json here, not '{}'", format));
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

std::chrono::milliseconds timeout_argument(double seconds, std::string_view option) {
  if (seconds > 0) {
    constexpr double ten_years = 10 * 365 * 86'400.0;  // Far short of overflowing any clock.
    const std::chrono::duration<double> timeout(std::min(seconds, ten_years));
    return std::chrono::ceil<std::chrono::milliseconds>(timeout);
  }
  throw UsageError(fmt::format("{} takes a number of seconds above 0", option));
}

}  // namespace quadrille::cli
