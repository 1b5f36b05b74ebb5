#pragma once

#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/skipping.hpp"

namespace quadrille::testing {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

inline std::multiset<std::string> lines_of(const std::string& text) {
  std::multiset<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    lines.insert(line);
  }
  return lines;
}

/// Runs the real programs, as a user would.
class ProgramTest : public ::testing::Test {
 public:
  using Arguments = std::vector<std::string>;

  static constexpr std::string_view kettle = "<urn:kettle> <urn:colour> \"red\" .";
  static constexpr std::string_view teapot = "<urn:teapot> <urn:colour> \"blue\" <urn:attic> .";

  static Ending run(const std::string& program, Arguments arguments, std::string_view input = "") {
    arguments.insert(arguments.begin(), program);
    Process process(arguments);
    process.feed(input);
    return process.finish();
  }

  static Ending quadrille(const Arguments& arguments, std::string_view input = "") {
    return run(QUADRILLE_PROGRAM, arguments, input);
  }

  /// In a build without the benchmarks, it skips the test.
  static Ending bench([[maybe_unused]] const Arguments& arguments) {
#ifdef QUADRILLE_BENCH
    return run(QUADRILLE_BENCH, arguments);
#else
    skip_test("quadrille-bench is not built");
#endif
  }

  /// The output of a command that must succeed.
  static std::string output_of(const Arguments& arguments, std::string_view input = "") {
    const Ending ending = quadrille(arguments, input);
    EXPECT_EQ(ending.status, 0) << ::testing::PrintToString(arguments) << ending.errors;
    return ending.output;
  }

  static void expect_failure(const Arguments& arguments, int status, const std::string& message) {
    SCOPED_TRACE(::testing::PrintToString(arguments));
    const Ending ending = quadrille(arguments);
    EXPECT_EQ(ending.status, status);
    EXPECT_THAT(ending.errors, HasSubstr(message));
    EXPECT_EQ(ending.output, "");
  }

  /// Loads the kettle into the default graph and the teapot into a named one.
  void fill_store() const {
    output_of({"load", store, "-", "--format", "nq"},
              std::string(kettle) + "\n" + std::string(teapot) + "\n");
  }

  /// The path of a newly generated shop.
  [[nodiscard]] std::string generate(int products, std::string_view name = "shop.nt") const {
    std::string file = scratch / name;
    EXPECT_EQ(bench({"generate", "--products", std::to_string(products), "--output", file}).status,
              0);
    return file;
  }

  [[nodiscard]] std::multiset<std::string> stored_quads() const {
    return lines_of(output_of({"dump", store}));
  }

  ScratchDirectory scratch;
  std::string store = scratch / "shop.db";
};

}  // namespace quadrille::testing
