#include <array>
#include <cmath>

#include "tests/extensions/search/search_test.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

std::string query_for(const std::string& words, const std::string& property = ":text") {
  return fmt::format("SELECT ?s {{ ?s {} ?text FILTER qd:matchText(?text, {}) }}", property,
                     Term::literal(words).to_string());
}

bool uses_the_index(const Store& store, const std::string& query) {
  return store.snapshot().explain(query_of(query)).to_string().find("IndexSearch") !=
         std::string::npos;
}

TEST(FullText, FindsTheSameWithAndWithoutAnIndex) {
  Store store = archive_of(R"(
    :a :text "The Royal Society saw the COMÈTE."@fr .
    :b :text "A society, hardly royal, observed a comet through a lens." .
    :c :text "Straße: a well-known observatory" .
    :d :text "我们看见彗星了" , 12 , :comet .)");
  const std::vector<std::pair<std::string, std::vector<std::string>>> cases{
      {"comete", {"a"}},
      {"Cométe", {"a"}},
      {"comet", {"b"}},
      {"comet*", {"a", "b"}},
      {"royal society", {"a", "b"}},
      {"\"royal society\"", {"a"}},
      {"\"royal soc*\"", {"a"}},
      {"well-known", {"c"}},
      {"known-well", {}},
      {"STRASSE", {"c"}},
      {"彗星", {"d"}},
      {"12", {}},
      {"royal -lens", {"a"}},
      {"NOT royal", {"c", "d"}},
      {"observ* AND NOT lens", {"c"}},
      {"saw OR lens hardly", {"a", "b"}},
      {"(saw OR lens) hardly", {"b"}}};
  for (const bool is_indexed : {false, true}) {
    if (is_indexed) {
      search::index_text(store);
    }
    EXPECT_EQ(uses_the_index(store, query_for("lens")), is_indexed);
    for (const auto& [words, expected] : cases) {
      EXPECT_EQ(rows_of(store, query_for(words)), expected) << words << ' ' << is_indexed;
    }
  }
}

TEST(FullText, AMalformedSearchSaysWhy) {
  const Store store = archive_of(":a :text 'comet' .");
  for (const auto& [words, fault] : std::vector<std::pair<std::string, std::string>>{
           {"", "a word is missing"},
           {"(comet", "a ( is not closed"},
           {"comet)", "a ) closes nothing"},
           {"\"comet", "a quotation mark is not closed"},
           {"comet AND", "a word must follow AND"},
           {"co*met", "a * can only end a word"},
           {std::string(2000, '('), "nested too deeply"},
           {std::string(5000, 'a'), "longer than 4,096 bytes"}}) {
    const std::string query = query_for(words);
    EXPECT_THAT([&] { rows_of(store, query); }, is_refused_with(fault));
  }
}

TEST(FullText, TheScoreIsBm25) {
  Store store = archive_of(":a :text 'comet comet lens' . :b :text 'lens' . :c :text 'moon sun' .");
  search::index_text(store);
  const std::vector<std::string> scores =
      rows_of(store, "SELECT (qd:textScore(?text, 'comet') AS ?score) { ?s :text ?text }");
  ASSERT_EQ(scores.size(), 3);
  const double rarity = std::log(1 + (3 - 1 + 0.5) / (1 + 0.5));
  EXPECT_EQ(std::stod(scores[1]), 0);
  EXPECT_NEAR(std::stod(scores[2]), rarity * 2 * 2.2 / (2 + 1.2 * (0.25 + 0.75 * 3 / 2)), 1e-9);
}

TEST(TextIndex, CoversThePropertiesThatItIsGivenAndLastsUntilItIsRemoved) {
  const ScratchDirectory scratch;
  {
    Store store = Store::open(scratch / "store");
    store.update(search_prefixes + "INSERT DATA { :a :text 'one comet' ; :title 'a comet' }");
    search::index_text(store, {{example("text")}});
  }
  Store store = Store::open(scratch / "store");
  EXPECT_EQ(search::text_index_of(store.snapshot()).value_or(search::TextIndexInfo()).words, 2);
  EXPECT_TRUE(uses_the_index(store, query_for("comet")));
  EXPECT_FALSE(uses_the_index(store, query_for("comet", ":title")));
  EXPECT_THAT(rows_of(store, query_for("comet", "?p")), ElementsAre("a", "a"));
  search::remove_text_index(store);
  EXPECT_FALSE(search::text_index_of(store.snapshot()));
  EXPECT_THAT(rows_of(store, query_for("comet")), ElementsAre("a"));
  EXPECT_THAT(store.check(), IsEmpty());
}

std::string random_words(Random& random, std::uint64_t most) {
  static constexpr std::array words{"comet", "Comète", "lens", "moon", "moonlight", "a", "sun"};
  std::string text = random.pick(words);
  for (std::uint64_t count = random.below(most); count > 0; --count) {
    text += std::string(" ") + random.pick(words);
  }
  return text;
}

std::string random_text_search(Random& random, int depth) {
  if (depth == 0 || random.one_in(3)) {
    return '"' + random_words(random, 2) + (random.one_in(3) ? "*\"" : "\"");
  }
  static constexpr std::array operators{" ", " OR ", " NOT ", " OR NOT "};
  std::string words = '(' + random_text_search(random, depth - 1);
  words += random.pick(operators);
  return words + random_text_search(random, depth - 1) + ')';
}

std::string random_texts(Random& random) {
  static constexpr std::array graphs{"", "", "GRAPH :g"};
  std::string trig;
  for (int count = 0; count < 12; ++count) {
    trig += random.pick(graphs);
    trig += fmt::format(" {{ :s{} ", random.below(20));
    trig += random.one_in(4) ? ":title '" : ":text '";
    trig += random_words(random, 4);
    trig += random.one_in(4) ? "'@en } " : "' } ";
  }
  return trig;
}

void expect_index_agrees(const Snapshot& snapshot, Random& random) {
  for (int round = 0; round < 4; ++round) {
    const std::string query = query_for(random_text_search(random, 2));
    ASSERT_EQ(rows_of(snapshot, query),
              rows_of(snapshot, query, {.disabled_optimizations = {"function-indexes"}}))
        << query;
  }
}

TEST(TextIndex, IsKeptCurrentByEveryKindOfChange) {
  static constexpr std::array updates{
      "DELETE { ?s :text ?o } WHERE { ?s :text ?o FILTER qd:matchText(?o, 'moon') }",
      "DELETE { ?s :title ?o } INSERT { ?s :text ?o } WHERE { ?s :title ?o }",
      "INSERT { ?s :text ?longer } WHERE { ?s :title ?o BIND(CONCAT(?o, ' lens') AS ?longer) }",
      "INSERT DATA { :new :text 'sun a' , 'a' }",
      "ADD SILENT :g TO DEFAULT",
      "DROP SILENT GRAPH :g",
      "CLEAR DEFAULT"};
  for (std::uint64_t seed = 0; seed < seed_count(6); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Store store = archive_of(random_texts(random));
    search::TextIndexOptions options;
    options.properties.assign(seed % 2, example("text"));
    search::index_text(store, options);
    for (int step = 0; step < 20; ++step) {
      if (random.one_in(3)) {
        store.load(Input::text(search_prefixes + random_texts(random)),
                   {.format = RdfFormat::trig});
      } else if (random.one_in(6)) {
        store.optimize();
      } else {
        Transaction transaction = store.begin();
        transaction.update(search_prefixes + random.pick(updates));
        expect_index_agrees(transaction.snapshot(), random);
        transaction.commit();
      }
      expect_index_agrees(store.snapshot(), random);
      ASSERT_THAT(store.check(), IsEmpty()) << step;
    }
  }
}

}  // namespace
}  // namespace quadrille::testing
