// Holds every #include in the project to the architecture.

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

#include "tests/support/files.hpp"

namespace quadrille::testing {
namespace {

/// A folder includes only from itself and from those before it.
constexpr auto layers = std::to_array<std::string_view>(
    {"include", "rdf", "parser", "sources", "storage", "dictionary", "proptables", "planner",
     "exec", "engine", "extensions", "apps", "datasets", "perf", "tests"});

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

struct Include {
  std::string file;  ///< From the repository's root.
  std::string spelling;
};

std::vector<Include> every_include() {
  std::vector<Include> includes;
  for (const std::string_view layer : layers) {
    for (const std::filesystem::path& file :
         std::filesystem::recursive_directory_iterator(source_directory() / layer)) {
      if (file.extension() != ".hpp" && file.extension() != ".cpp") {
        continue;
      }
      std::istringstream lines(read_file(file));
      for (std::string line; std::getline(lines, line);) {
        std::string directive;
        std::string spelling;
        std::istringstream(line) >> directive >> spelling;
        if (directive == "#include") {
          includes.push_back({file.lexically_relative(source_directory()), spelling});
        }
      }
    }
  }
  return includes;
}

using Uses = std::map<std::string, std::set<std::string>>;

/// Which folders include from which others of the same parent, at every depth.
Uses uses_between_siblings(const std::vector<Include>& includes) {
  Uses uses;
  for (const auto& [file, spelling] : includes) {
    const std::string header = spelling.substr(1, spelling.size() - 2);
    const auto parting = std::ranges::mismatch(file, header).in1 - file.begin();
    const std::size_t user_end = file.find('/', parting);
    const std::size_t used_end = header.find('/', parting);
    if (spelling.starts_with('"') && user_end != std::string::npos &&
        used_end != std::string::npos) {
      uses[file.substr(0, user_end)].insert(header.substr(0, used_end));
    }
  }
  return uses;
}

/// The folders that are in a cycle, or that use one.
Uses cycles_of(Uses uses) {
  const auto is_grounded = [&](const auto& folder) {
    return std::ranges::none_of(folder.second,
                                [&](const auto& used) { return uses.contains(used); });
  };
  while (std::erase_if(uses, is_grounded) > 0) {
  }
  return uses;
}

TEST(Layering, EveryIncludeKeepsTheRules) {
  const std::vector<Include> includes = every_include();
  EXPECT_GT(includes.size(), 100);
  for (const auto& [file, spelling] : includes) {
    EXPECT_EQ(objection(file.substr(0, file.find('/')), spelling), "")
        << file << " includes " << spelling;
  }
}

TEST(Layering, TheSubfoldersOfAFolderFormNoCycle) {
  EXPECT_EQ(cycles_of(uses_between_siblings(every_include())), Uses());

  const Uses cycle = {{"exec/sort", {"exec/spill"}}, {"exec/spill", {"exec/sort"}}};
  EXPECT_EQ(cycles_of(uses_between_siblings({{"exec/sort/top.cpp", R"("exec/spill/file.hpp")"},
                                             {"exec/spill/file.cpp", R"("exec/sort/run.hpp")"}})),
            cycle);
}

TEST(Layering, TheRulesCatchEachKindOfBreach) {
  EXPECT_EQ(objection("storage", R"("exec/batches/batch.hpp")"), "includes point one way");
  EXPECT_EQ(objection("include", "<rdf/iri.hpp>"), "includes point one way");
  EXPECT_EQ(objection("rdf", R"("iri.hpp")"), "paths are written from the repository's root");
  EXPECT_EQ(objection("apps", R"("rdf/iri.hpp")"), "apps/ uses the public API alone");
  EXPECT_EQ(objection("include", "<fmt/core.h>"), "public headers need the standard library alone");
  EXPECT_EQ(objection("engine", "<rocksdb/db.h>"), "only storage/ knows RocksDB");
}

}  // namespace
}  // namespace quadrille::testing
