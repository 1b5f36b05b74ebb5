// Holds every #include in the project to the architecture.

#include <algorithm>
#include <array>
#include <filesystem>
#include <sstream>
#include <string>
#include <string_view>

#include <gtest/gtest.h>

#include "tests/support/files.hpp"

namespace quadrille::testing {
namespace {

/// A folder includes only from itself and from those before it.
constexpr auto layers = std::to_array<std::string_view>(
    {"include", "rdf", "parser", "storage", "dictionary", "proptables", "planner", "exec", "engine",
     "extensions", "apps", "datasets", "perf", "tests"});

std::ptrdiff_t rank(std::string_view layer) {
  return std::ranges::find(layers, layer) - layers.begin();
}

std::string_view objection_to_project_header(std::string_view layer, std::string_view header) {
  const std::string_view folder = header.substr(0, header.find('/'));
  if (folder == "quadrille") {
    return "";
  }
  if (rank(folder) == std::ssize(layers) || header.find("..") != std::string_view::npos) {
    return "paths are written from the repository's root";
  }
  if (rank(folder) > rank(layer)) {
    return "includes point one way";
  }
  return layer == "apps" && folder != "apps" ? "apps/ uses the public API alone" : "";
}

/// The rule broken by a file in `layer` that includes `spelling`, with its quotes or brackets.
/// Empty if there is none.
std::string_view objection(std::string_view layer, std::string_view spelling) {
  const std::string_view header = spelling.substr(1, spelling.size() - 2);
  const std::string_view folder = header.substr(0, header.find('/'));
  if (spelling.starts_with('"') || folder == "quadrille" || rank(folder) < std::ssize(layers)) {
    return objection_to_project_header(layer, header);
  }
  if (layer == "include" && header.find_first_of("./") != std::string_view::npos) {
    return "public headers need the standard library alone";
  }
  // Tests and benchmarks may go to RocksDB itself, to damage a store or for a baseline.
  if (folder == "rocksdb" && layer != "storage" && rank(layer) < rank("perf")) {
    return "only storage/ knows RocksDB";
  }
  return "";
}

/// Checks a file's includes and returns how many it has.
int check_includes(std::string_view layer, const std::filesystem::path& file) {
  int includes = 0;
  std::istringstream lines(read_file(file));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("#include")) {
      std::string directive;
      std::string spelling;
      std::istringstream(line) >> directive >> spelling;
      EXPECT_EQ(objection(layer, spelling), "") << file << " includes " << spelling;
      ++includes;
    }
  }
  return includes;
}

TEST(Layering, EveryIncludeKeepsTheRules) {
  int includes = 0;
  for (const std::string_view layer : layers) {
    std::error_code no_such_folder;
    for (const std::filesystem::path& file : std::filesystem::recursive_directory_iterator(
             source_directory() / layer, no_such_folder)) {
      if (file.extension() == ".hpp" || file.extension() == ".cpp") {
        includes += check_includes(layer, file);
      }
    }
  }
  EXPECT_GT(includes, 100);
}

TEST(Layering, TheRulesCatchEachKindOfBreach) {
  EXPECT_EQ(objection("storage", R"("exec/batch.hpp")"), "includes point one way");
  EXPECT_EQ(objection("include", "<rdf/iri.hpp>"), "includes point one way");
  EXPECT_EQ(objection("rdf", R"("iri.hpp")"), "paths are written from the repository's root");
  EXPECT_EQ(objection("apps", R"("rdf/iri.hpp")"), "apps/ uses the public API alone");
  EXPECT_EQ(objection("include", "<fmt/core.h>"), "public headers need the standard library alone");
  EXPECT_EQ(objection("engine", "<rocksdb/db.h>"), "only storage/ knows RocksDB");
}

}  // namespace
}  // namespace quadrille::testing
