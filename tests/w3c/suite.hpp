#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "tests/support/manifest.hpp"

// What the W3C SPARQL suites hold, and each exception that is made to them.
namespace quadrille::testing::w3c {

inline constexpr std::string_view suite_root = "w3c/rdf-tests/sparql";

/// A directory with a manifest, and how many tests it lists.
struct Directory {
  std::string_view path;
  std::size_t tests = 0;
};

struct OmittedDirectory {
  std::string_view path;
  std::string_view reason;
};

std::span<const Directory> evaluation_directories();
std::span<const Directory> syntax_directories();
std::span<const OmittedDirectory> omitted_directories();

/// Whether the test expects a spelling of a number that the specification leaves open, so that its
/// numbers are compared by datatype and value.
bool compares_numbers_by_value(const ManifestEntry& entry);

}  // namespace quadrille::testing::w3c
