#include "tests/w3c/suite.hpp"

#include <algorithm>
#include <array>

namespace quadrille::testing::w3c {
namespace {

constexpr auto evaluated = std::to_array<Directory>({
    {"sparql10/algebra", 14},
    {"sparql10/ask", 4},
    {"sparql10/basic", 27},
    {"sparql10/bnode-coreference", 1},
    {"sparql10/boolean-effective-value", 7},
    {"sparql10/bound", 1},
    {"sparql10/cast", 7},
    {"sparql10/construct", 5},
    {"sparql10/dataset", 12},
    {"sparql10/distinct", 11},
    {"sparql10/expr-builtin", 25},
    {"sparql10/expr-equals", 15},
    {"sparql10/expr-ops", 18},
    {"sparql10/graph", 17},
    {"sparql10/i18n", 5},
    {"sparql10/open-world", 18},
    {"sparql10/optional-filter", 5},
    {"sparql10/optional", 7},
    {"sparql10/reduced", 2},
    {"sparql10/regex", 21},
    {"sparql10/solution-seq", 13},
    // Its extended-manifest.ttl is no part of the suite. The one test there sorts "a" apart from
    // "a"^^xsd:string, which are one term since RDF 1.1.
    {"sparql10/sort", 14},
    {"sparql10/triple-match", 4},
    {"sparql10/type-promotion", 30},
    {"sparql11/add", 8},
    {"sparql11/aggregates", 47},
    {"sparql11/basic-update", 13},
    {"sparql11/bind", 10},
    {"sparql11/bindings", 11},
    {"sparql11/cast", 6},
    {"sparql11/clear", 4},
    {"sparql11/construct", 7},
    {"sparql11/copy", 6},
    {"sparql11/csv-tsv-res", 6},
    {"sparql11/delete-data", 6},
    {"sparql11/delete-insert", 17},
    {"sparql11/delete-where", 6},
    {"sparql11/delete", 19},
    {"sparql11/drop", 4},
    {"sparql11/exists", 6},
    {"sparql11/functions", 75},
    {"sparql11/grouping", 6},
    {"sparql11/json-res", 4},
    {"sparql11/move", 6},
    {"sparql11/negation", 12},
    {"sparql11/project-expression", 7},
    {"sparql11/property-path", 33},
    {"sparql11/service", 7},
    {"sparql11/subquery", 14},
    {"sparql11/update-silent", 13},
    {"sparql12/codepoint-escapes", 14},
    {"sparql12/eval-triple-terms", 41},
    {"sparql12/expression", 5},
    {"sparql12/grouping", 2},
    {"sparql12/lang-basedir", 11},
    {"sparql12/rdf11", 3},
});

constexpr auto only_parsed = std::to_array<Directory>({
    {"sparql10/syntax-sparql1", 81},
    {"sparql10/syntax-sparql2", 53},
    {"sparql10/syntax-sparql3", 51},
    {"sparql10/syntax-sparql4", 12},
    {"sparql10/syntax-sparql5", 2},
    {"sparql11/syntax-fed", 3},
    {"sparql11/syntax-query", 94},
    {"sparql11/syntax-update-1", 54},
    {"sparql11/syntax-update-2", 1},
    {"sparql12/syntax-triple-terms-negative", 65},
    {"sparql12/syntax-triple-terms-positive", 113},
    {"sparql12/syntax", 6},
    {"sparql12/version", 9},
});

constexpr auto omitted = std::to_array<OmittedDirectory>({
    {"sparql11/entailment", "needs rules, and is run by entailment_test.cpp"},
    {"sparql11/graph-store-protocol", "is run against a server, in tests/apps/server"},
    {"sparql11/http-rdf-update", "is deprecated in favour of graph-store-protocol"},
    {"sparql11/protocol", "is run against a server, in tests/apps/server"},
    {"sparql11/service-description", "is run against a server, in tests/apps/server"},
});

constexpr auto with_free_spelling = std::to_array<std::string_view>({
    // They expect a computed number in a spelling other than the canonical one.
    "aggregates/agg-avg-distinct",
    "aggregates/agg-sum-distinct",
    "cast/cast-double",
    "cast/cast-float",
    "expr-ops/add-numbers-cast",
    "expr-ops/divide-numbers-cast",
    "expr-ops/multiply-numbers-cast",
    "expr-ops/subtract-numbers-cast",
    "expr-ops/unminus-2",
    // They expect a number of the data in a spelling other than the data's.
    "aggregates/agg-min-02",
    "cast/cast-decimal",
    "csv-tsv-res/tsv03",
});

}  // namespace

std::span<const Directory> evaluation_directories() {
  return evaluated;
}

std::span<const Directory> syntax_directories() {
  return only_parsed;
}

std::span<const OmittedDirectory> omitted_directories() {
  return omitted;
}

bool compares_numbers_by_value(const ManifestEntry& entry) {
  return std::ranges::count(with_free_spelling, entry.name()) > 0;
}

}  // namespace quadrille::testing::w3c
