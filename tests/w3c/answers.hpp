#pragma once

#include <string_view>

#include "parser/results/result_reader.hpp"
#include "tests/support/manifest.hpp"

// Reading the answers that the suites expect, and holding others against them.
namespace quadrille::testing::w3c {

/// The answer to a SELECT or an ASK, from a result format or from RDF in the rs: vocabulary.
results::QueryResult read_answer(const Resource& file);

/// An answer in a result format. CSV gives strings for all terms but blank nodes.
results::QueryResult read_answer(std::string_view text, ResultFormat format,
                                 const std::string& name);

/// The format that a file's extension stands for. Nothing for RDF.
std::optional<ResultFormat> result_format_of(const std::filesystem::path& file);

/// How two tables are compared, beyond a renaming of blank nodes.
struct Comparison {
  bool is_ordered = false;
  /// A row may occur less often than expected, but at least once.
  bool has_lax_cardinality = false;
  bool numbers_by_value = false;
};

/// Fails the current test unless the answers agree.
void expect_same_answer(const results::QueryResult& actual, const results::QueryResult& expected,
                        const Comparison& comparison);

}  // namespace quadrille::testing::w3c
