// The real program, with little memory and stack, on requests that nest without end.

#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

constexpr const char* too_many_brackets = "brackets are nested more than 128 deep";
constexpr const char* too_many_triples = "triple terms are nested more than 64 deep";
constexpr const char* too_many_levels = "more than 1000 levels deep";

/// Text that grows by repeating `opening` before its middle and `closing` after it.
struct Nest {
  std::string start;
  std::string opening;
  std::string middle;
  std::string closing;
  std::string end;
  std::size_t allowed = 0;  ///< Repetitions that come close to the limit.
  const char* refusal = too_many_brackets;

  [[nodiscard]] std::string text(std::size_t count) const {
    std::string openings;
    std::string closings;
    for (; count > 0; --count) {
      openings += opening;
      closings += closing;
    }
    return start + openings + middle + closings + end;
  }
};

const std::vector<Nest> nested_patterns{
    {"", "{ ?s ?p ?o ", "", "}", "", 127},
    {"", "{} UNION {", "", "}", "", 127},
    {"", "?s ?p ?o OPTIONAL {", "", "}", "", 127},
    {"", "?s ?p ?o MINUS {", "", "}", "", 127},
    {"", "GRAPH ?g {", "", "}", "", 127},
    {"", "SELECT * {", "", "}", "", 90},
    {"", "?s ?p ?o FILTER NOT EXISTS {", "", "}", "", 127},
    {"FILTER ", "(", "1", ")", "", 127},
    {"FILTER ", "STR(-", "1", ")", "", 127},
    {"FILTER (", "1 IN (", "1", ")", ")", 126},
    {"?s a ", "[ a ", "1", "]", "", 127},
    {"?s a ", "(", "1", ")", "", 127},
    {"?s a ", "<< ?s a ", "1", " >>", "", 127},
    {"?s a 1 ", "{| a 1 ", "", "|}", "", 127},
    {"?s ", "^(", "a", ")*", " ?o", 127},
    {"?s a ", "<<( ?s a ", "1", " )>>", "", 64, too_many_triples},
    {"FILTER (", "<<( ?s a ", "1", " )>>", ")", 64, too_many_triples},
    {"VALUES ?t {", "<<( <urn:s> a ", "1", " )>>", "}", 64, too_many_triples},
    {"?s ?p ?o FILTER (", "!", "?o", "", ")", 980, too_many_levels},
    {"?s ?p ?o FILTER (", "?o + ", "1", "", ")", 980, too_many_levels},
    {"?s ?p ?o FILTER (?o", "", "", " -1", ")", 980, too_many_levels},
    {"?s ?p ?o FILTER (", "?o * ", "1", "", ")", 980, too_many_levels},
    {"", "OPTIONAL { ?s ?p ?o }", "", "", "", 980, too_many_levels},
    {"?s ?p ?o ", "MINUS { ?s a ?o }", "", "", "", 980, too_many_levels},
    {"SELECT (1 AS ?n) {} GROUP BY ", "STR(?o) ", "", "", "", 970, too_many_levels},
};

const std::vector<Nest> nested_data{
    {"<urn:s> a ", "[ a ", "1", "]", "", 127},
    {"<urn:s> a ", "(", "1", ")", "", 127},
    {"<urn:s> a ", "<< <urn:s> a ", "1", " >>", "", 127},
    {"<urn:s> a 1 ", "{| a 1 ", "", "|}", "", 127},
    {"<urn:s> a ", "<<( <urn:s> a ", "1", " )>>", "", 64, too_many_triples},
};

class Nesting : public ProgramTest {
 protected:
  void SetUp() override {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    GTEST_SKIP() << "a sanitizer needs more memory and stack than these tests allow";
#endif
    fill_store();
  }

  /// With 256 MiB of memory to write to.
  Ending run_capped(const std::string& verb, const std::string& request, int stack_kibibytes) {
    const std::string caps = "ulimit -d 262144 && ulimit -s " + std::to_string(stack_kibibytes);
    return run("/bin/sh", {"-c", caps + R"( && exec "$0" "$@")", QUADRILLE_PROGRAM, verb, store,
                           "--threads", "2", "--file", scratch.write("request", request)});
  }

  void expect_refused(const std::string& verb, const std::string& start, const Nest& nest) {
    const Ending ending = run_capped(verb, start + nest.text(20'000) + '}', 1024);
    EXPECT_EQ(ending.status, 1) << start << nest.text(2);
    EXPECT_THAT(ending.errors, HasSubstr(nest.refusal)) << start << nest.text(2);
  }

  void expect_run(const std::string& verb, const std::string& start, const Nest& nest) {
    const Ending ending = run_capped(verb, start + nest.text(nest.allowed) + '}', 2048);
    EXPECT_EQ(ending.status, 0) << start << nest.text(2) << '\n' << ending.errors;
  }
};

TEST_F(Nesting, PastTheLimitsIsRefused) {
  for (const Nest& nest : nested_patterns) {
    expect_refused("query", "SELECT * {", nest);
    expect_refused("update", "DELETE { ?s ?p ?o } WHERE {", nest);
  }
  for (const Nest& nest : nested_data) {
    expect_refused("update", "INSERT DATA {", nest);
    expect_refused("query", "CONSTRUCT {", nest);
  }
  EXPECT_THAT(stored_quads(), ElementsAre(kettle, teapot));
}

TEST_F(Nesting, WithinTheLimitsNeedsNoMoreStackThanIsStated) {
  for (const Nest& nest : nested_patterns) {
    expect_run("query", "SELECT * {", nest);
  }
  for (const Nest& nest : nested_data) {
    expect_run("update", "INSERT DATA {", nest);
  }
}

}  // namespace
}  // namespace quadrille::testing
