#ifdef QUADRILLE_WITH_MAPPED

#include "quadrille/mapped.hpp"

#include <sstream>

#include <gtest/gtest.h>

#include "parser/sparql/parse.hpp"
#include "tests/differential/comparison.hpp"
#include "tests/differential/generators/requests.hpp"
#include "tests/support/database.hpp"

namespace quadrille::testing {
namespace {

/// Returns the number of queries for which the reference had an answer.
std::size_t compare_export(std::uint64_t seed, const TestDatabase& database) {
  Choices choices(seed);
  DataGenerator data(choices, 6 + choices.below(20));
  RequestGenerator requests(choices, data);
  const std::string document = data.document(100);
  Store store = Store::in_memory();
  store.load(Input::text(document), {.format = RdfFormat::trig, .minimum_table_rows = 2});
  const reference::Model model = model_of(store.snapshot());

  database.clear();
  std::ostringstream mapping;
  mapped::export_to(store.snapshot(), database.address(), mapping);
  const Snapshot snapshot = mapped::open(database.address(), Input::text(mapping.str())).snapshot();
  EXPECT_EQ(difference(model, model_of(snapshot)), std::nullopt) << document;
  std::size_t compared = 0;
  for (int count = 0; count < 60 && !::testing::Test::HasFailure(); ++count) {
    const std::string text = std::string(generated_prologue) + requests.query(count % 4, false);
    const algebra::Query parsed = sparql::parse_query(text, {});
    if (text.find(":identity") != std::string::npos) {
      continue;
    }
    try {
      const Answer expected = expected_answer(parsed, {model, parsed.dataset, false}, 20'000);
      EXPECT_EQ(difference(expected, actual_answer(snapshot, Query(text), {})), std::nullopt)
          << "seed " << seed << '\n'
          << text << '\n'
          << snapshot.explain(Query(text)).to_string() << document;
      ++compared;
    } catch (const reference::NoVerdict&) {
      continue;
    }
  }
  return compared;
}

void compare_exports(DatabaseKind kind, std::uint64_t seeds) {
  const TestDatabase database(kind);
  std::size_t compared = 0;
  for (std::uint64_t seed = 1; seed <= seed_count(seeds) && !::testing::Test::HasFailure();
       ++seed) {
    compared += compare_export(seed, database);
  }
  EXPECT_GT(compared, 25 * seeds);
}

TEST(Differential, AnExportToSqliteGivesTheSameAnswers) {
  compare_exports(DatabaseKind::sqlite, 30);
}

TEST(Differential, AnExportToPostgresqlGivesTheSameAnswers) {
  compare_exports(DatabaseKind::postgresql, 6);
}

}  // namespace
}  // namespace quadrille::testing

#endif
