#include "tests/w3c/suite.hpp"

#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "quadrille/quadrille.hpp"
#include "tests/support/files.hpp"
#include "tests/w3c/evaluation.hpp"

namespace quadrille::testing::w3c {
namespace {

void parse_request(const Resource& file) {
  const std::string text = read_text(Input::file(file.path()));
  const ParseOptions options{.base = file.term().value()};
  if (file.path().extension() == ".ru") {
    const Update update(text, options);
  } else {
    const Query query(text, options);
  }
}

void run_entry(const ManifestEntry& entry, Configuration configuration) {
  if (entry.test.has("mf:feature", "sd:BasicFederatedQuery")) {
    evaluate_federated_query(entry, configuration);
  } else if (entry.type == "QueryEvaluationTest" || entry.type == "CSVResultFormatTest") {
    evaluate_query(entry, configuration);
  } else if (entry.type == "UpdateEvaluationTest") {
    evaluate_update(entry, configuration);
  } else if (entry.type.starts_with("Positive")) {
    parse_request(entry.test.get("mf:action"));
  } else if (entry.type.starts_with("Negative")) {
    EXPECT_THROW(parse_request(entry.test.get("mf:action")), SyntaxError);
  } else {
    ADD_FAILURE() << "a test of the unknown type " << entry.type;
  }
}

void run_directory(const Directory& directory, Configuration configuration) {
  const std::optional<std::filesystem::path> root = shared_path(suite_root);
  if (!root) {
    GTEST_SKIP() << "the W3C suites are absent";
  }
  std::size_t completed = 0;
  for (const ManifestEntry& entry : read_manifest(*root / directory.path / "manifest.ttl")) {
    SCOPED_TRACE(entry.name());
    try {
      run_entry(entry, configuration);
      ++completed;
    } catch (const ::testing::AssertionException&) {
      throw;  // The test is skipped.
    } catch (const std::exception& error) {
      ADD_FAILURE() << error.what();
    }
  }
  EXPECT_EQ(completed, directory.tests);
}

struct SuiteRun {
  Directory directory;
  Configuration configuration{};

  friend std::ostream& operator<<(std::ostream& out, const SuiteRun& run) {
    return out << run.directory.path;
  }
};

auto runs_of(std::span<const Directory> directories, Configuration configuration) {
  std::vector<SuiteRun> runs;
  for (const Directory& directory : directories) {
    runs.push_back({directory, configuration});
  }
  return ::testing::ValuesIn(runs);
}

std::string name_of_run(const ::testing::TestParamInfo<SuiteRun>& run) {
  std::string name(run.param.directory.path);
  std::ranges::replace(name, '/', '_');
  std::ranges::replace(name, '-', '_');
  return name;
}

class W3cSparql : public ::testing::TestWithParam<SuiteRun> {};

TEST_P(W3cSparql, Passes) {
  run_directory(GetParam().directory, GetParam().configuration);
}

INSTANTIATE_TEST_SUITE_P(Tables, W3cSparql,
                         runs_of(evaluation_directories(), Configuration::tables), name_of_run);
INSTANTIATE_TEST_SUITE_P(NoTables, W3cSparql,
                         runs_of(evaluation_directories(), Configuration::no_tables), name_of_run);
INSTANTIATE_TEST_SUITE_P(NoOptimizer, W3cSparql,
                         runs_of(evaluation_directories(), Configuration::no_optimizer),
                         name_of_run);
INSTANTIATE_TEST_SUITE_P(Source, W3cSparql,
                         runs_of(evaluation_directories(), Configuration::source), name_of_run);
INSTANTIATE_TEST_SUITE_P(Syntax, W3cSparql, runs_of(syntax_directories(), Configuration::tables),
                         name_of_run);

TEST(W3cSparqlSuite, EveryDirectoryIsRunOrOmittedForAReason) {
  const std::optional<std::filesystem::path> root = shared_path(suite_root);
  if (!root) {
    GTEST_SKIP() << "the W3C suites are absent";
  }
  std::set<std::string> present;
  for (const char* version : {"sparql10", "sparql11", "sparql12"}) {
    for (const auto& entry : std::filesystem::directory_iterator(*root / version)) {
      if (entry.is_directory()) {
        present.insert(entry.path().lexically_relative(*root).string());
      }
    }
  }
  std::set<std::string> listed;
  const auto list = [&](const auto& directories) {
    for (const auto& directory : directories) {
      listed.emplace(directory.path);
    }
  };
  list(evaluation_directories());
  list(syntax_directories());
  list(omitted_directories());
  EXPECT_EQ(listed, present);
}

}  // namespace
}  // namespace quadrille::testing::w3c
