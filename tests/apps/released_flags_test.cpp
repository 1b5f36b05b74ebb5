// The verbs and flags that scripts rely on. Entries are only ever added.

#include <iterator>
#include <map>

#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

constexpr std::pair<const char*, const char*> released_flags[] = {
    {"load",
     "--from --format --base --contexts --allow-remote --lenient --decode-triple-terms --graph "
     "--layout --on-mismatch --feedback"},
    {"query",
     "--file --base --with --contexts --allow-remote --format --spreadsheet-safe --canonical "
     "--abbreviated --encode-triple-terms --reification --union-default-graph --timeout --explain "
     "--analyze --subgraph --asserted"},
    {"update",
     "--file --base --allow-remote --timeout --on-mismatch --feedback --union-default-graph "
     "--asserted"},
    {"dump",
     "--contexts --allow-remote --format --canonical --abbreviated --encode-triple-terms "
     "--reification --graph --inferred"},
    {"convert",
     "--from --base --contexts --allow-remote --lenient --decode-triple-terms --format --canonical "
     "--abbreviated --encode-triple-terms --reification"},
    {"validate", "--from --format --base --contexts --allow-remote"},
    {"info", "--format"},
    {"tables", "--format"},
    {"optimize", "--layout"},
    {"check", ""},
    {"backup", "--keep"},
    {"backups", "--verify --keep"},
    {"restore", "--id"},
#if defined(QUADRILLE_WITH_SQL)
    {"sql", "--file --format --spreadsheet-safe"},
#endif
#if defined(QUADRILLE_WITH_MODEL)
    {"query", "--language"},
#endif
#if defined(QUADRILLE_WITH_MAPPED)
    {"map", "--base"},
    {"export", "--shard"},
    {"load", "--mapping"},
    {"query", "--mapping"},
    {"update", "--mapping"},
    {"dump", "--mapping"},
#endif
#if defined(QUADRILLE_WITH_INFER)
    {"infer", "--rules --graph-mode --max-rounds --max-computations --validate --why --graph"},
    {"query", "--rules --rdfs --ontology --premises"},
#endif
#if defined(QUADRILLE_WITH_SEARCH)
    {"index-text", "--property --off"},
    {"search",
     "--file --base --as --page-size --private --format --schema --result-schema --timeout"},
    {"standoff", "--import --resource --property"},
#endif
#if defined(QUADRILLE_WITH_SERVER)
    {"serve",
     "--read-only --bind --public-url --union-default-graph --access --backups --keep --cors "
     "--contexts --allow-remote --log --spool --timeout --write-timeout --client-timeout "
     "--idle-timeout --drain-timeout --max-connections --max-queries --max-request --max-upload "
     "--query-memory --query-disk"},
    {"credential", "--right --group --password"},
#endif
#if defined(QUADRILLE_WITH_SERVER) && defined(QUADRILLE_WITH_MAPPED)
    {"serve", "--mapping"},
#endif
#if defined(QUADRILLE_WITH_SERVER) && defined(QUADRILLE_WITH_SEARCH)
    {"serve", "--page-size --private"},
#endif
};

/// The first word of each entry before the examples, and any other name that follows its comma.
std::set<std::string> terms_listed(const std::string& help) {
  std::set<std::string> terms;
  std::istringstream lines(help.substr(0, help.find("\nExample")));
  for (std::string line; std::getline(lines, line);) {
    if (line.find_first_not_of(' ') == 2) {
      std::istringstream words(line);
      std::string term;
      for (words >> term; term.ends_with(','); words >> term) {
        terms.insert(term.substr(0, term.size() - 1));
      }
      terms.insert(term);
    }
  }
  return terms;
}

using ReleasedFlags = ProgramTest;

TEST_F(ReleasedFlags, AreThoseThatTheHelpLists) {
  std::map<std::string, std::set<std::string>> flags_of_verb;
  for (const auto& [verb, flags] : released_flags) {
    std::istringstream words(std::string(flags) + " --memory --threads");
    flags_of_verb[verb].insert(std::istream_iterator<std::string>(words), {});
  }
  std::set<std::string> verbs;
  for (const auto& [verb, flags] : flags_of_verb) {
    const std::string help = output_of({verb, "--help"});
    EXPECT_EQ(terms_listed(help.substr(help.find("\nOptions:"))), flags) << verb;
    EXPECT_THAT(help, HasSubstr("\n  quadrille " + verb + " "));
    EXPECT_EQ(output_of({"help", verb}), help);
    verbs.insert(verb);
  }
  EXPECT_EQ(terms_listed(output_of({"--help"})), verbs);
}

}  // namespace
}  // namespace quadrille::testing
