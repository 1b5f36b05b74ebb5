#include "parser/sparql/limits.hpp"

#include <algorithm>
#include <array>
#include <random>

#include <gmock/gmock.h>

#include "parser/algebra/traverse.hpp"
#include "tests/parser/sparql/example_requests.hpp"

namespace quadrille::sparql {
namespace {

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t index = 0; index < count; ++index) {
    result += text;
  }
  return result;
}

/// A query that grows by repeating `opening` before its middle and `closing` after it.
struct Shape {
  std::string start;
  std::string opening;
  std::string middle;
  std::string closing;
  std::string end;

  [[nodiscard]] algebra::Query parse(std::size_t count) const {
    return parse_query(start + repeated(opening, count) + middle + repeated(closing, count) + end,
                       example_options);
  }
};

std::size_t depth_of(const algebra::Pattern& pattern);

std::size_t depth_of(const algebra::Expression& expression) {
  const auto* exists = std::get_if<algebra::Exists>(&expression.node);
  std::size_t below = exists == nullptr ? 0 : depth_of(*exists->pattern);
  algebra::for_each_argument(expression, [&](const algebra::Expression& argument) {
    below = std::max(below, depth_of(argument));
  });
  return below + 1;
}

std::size_t depth_of(const algebra::Pattern& pattern) {
  std::size_t below = 0;
  const auto descend = [&](const auto& part) { below = std::max(below, depth_of(part)); };
  algebra::for_each_child(pattern, descend);
  algebra::for_each_expression(pattern, descend);
  return below + 1;
}

void expect_refused(const Shape& shape, std::size_t count, const std::string& cause) {
  EXPECT_THAT([&] { return shape.parse(count); },
              ::testing::ThrowsMessage<SyntaxError>(::testing::HasSubstr(cause)))
      << shape.opening;
}

TEST(SparqlLimits, LongListsStayFlat) {
  for (const Shape& shape : {
           Shape{"ASK {", "{ ?s :p 1 } UNION ", "{}", "", "}"},
           Shape{"ASK { FILTER(", "?a = 1 || ", "false", "", ")}"},
           Shape{"ASK { FILTER(", "?a && ", "true", "", ")}"},
           Shape{"ASK { FILTER(?a IN (", "1, ", "2", "", "))}"},
           Shape{"ASK {", "?s :p 1 FILTER(?a) GRAPH :g {} ", "", "", "}"},
           Shape{"ASK { ?s :p (", "1 ", "", "", ")}"},
           Shape{"ASK { ?s ", ":p/", ":p", "|:q", " ?o }"},
       }) {
    EXPECT_LE(depth_of(shape.parse(5000).pattern), 4) << shape.opening;
  }
}

TEST(SparqlLimits, ReadsBulkData) {
  constexpr std::size_t count = 100'000;
  const algebra::Query query = Shape{"ASK { VALUES (?a ?b) {", "(:a 1)", "", "", "}}"}.parse(count);
  EXPECT_EQ(std::get<algebra::Values>(query.pattern.node).rows.size(), count);

  const algebra::Update update = parse_update(
      "INSERT DATA {" + repeated(":s :p 1 .", count) + "}" + repeated("; CLEAR ALL", 5000),
      example_options);
  EXPECT_EQ(std::get<algebra::InsertData>(update.operations.front()).quads.size(), count);
  EXPECT_EQ(update.operations.size(), 5001);
}

TEST(SparqlLimits, BoundsBrackets) {
  for (const Shape& shape : {
           Shape{"ASK {", "{", "", "}", "}"},
           Shape{"ASK {", "?s :p 1 OPTIONAL {", "", "}", "}"},
           Shape{"ASK {", "FILTER NOT EXISTS {", "", "}", "}"},
           Shape{"ASK { FILTER ", "(", "1", ")", "}"},
           Shape{"ASK { FILTER ", "STR(1 + ", "1", ")", "}"},
           Shape{"ASK { ?s :p ", "[ :p ", "1", "]", "}"},
           Shape{"ASK { ?s :p ", "(", "1", ")", "}"},
           Shape{"ASK { ?s :p ", "<< :s :p ", "1", " >>", "}"},
           Shape{"ASK { ?s :p 1 ", "{| :p 1 ", "", "|}", "}"},
           Shape{"ASK { ?s ", "^(", ":p", ")*", " ?o }"},
       }) {
    EXPECT_LE(depth_of(shape.parse(max_bracket_depth - 1).pattern), max_tree_depth);
    expect_refused(shape, max_bracket_depth, "brackets are nested more than 128 deep");
  }
  const Shape triple_terms{"ASK { ?s :p ", "<<( :s :p ", "1", " )>>", "}"};
  EXPECT_EQ(depth_of(triple_terms.parse(64).pattern), 1);
  expect_refused(triple_terms, 65, "triple terms are nested more than 64 deep");
}

TEST(SparqlLimits, BoundsChains) {
  const std::array<std::pair<Shape, std::size_t>, 6> shapes_and_levels = {{
      {{"ASK {", "OPTIONAL { ?s :p 1 } ", "", "", "}"}, 1},
      {{"ASK {", "MINUS {} ?s :p 1 ", "", "", "}"}, 2},
      {{"ASK { FILTER(", "1 + ", "1", "", ")}"}, 1},
      {{"ASK { FILTER(", "!", "1", " * 2", ")}"}, 2},
      {{"ASK { FILTER(1", "", "", " -1", ")}"}, 1},
      {{"ASK {} GROUP BY ", "STR(?a) ", "", "", ""}, 1},
  }};
  for (const auto& [shape, levels] : shapes_and_levels) {
    constexpr std::size_t allowed = max_tree_depth - 20;
    EXPECT_GE(depth_of(shape.parse(allowed / levels).pattern), allowed) << shape.opening;
    expect_refused(shape, max_tree_depth / levels, "more than 1000 levels deep");
    expect_refused(shape, 20'000, "more than 1000 levels deep");
  }
}

TEST(SparqlLimits, AddsUpChainsInsideEachOther) {
  const std::string sum = repeated(" + 1", 100);
  expect_refused({"ASK { FILTER(", "(", "1", sum + ")", ")}"}, 10, "levels deep");
  expect_refused({"ASK {", "{", "", repeated("MINUS {}", 100) + "}", "}"}, 10, "levels deep");
}

TEST(SparqlLimits, SurvivesDamagedText) {
  const std::string query =
      "BASE <http://a/> SELECT ?s (SUM(DISTINCT ?o -1) AS ?t) FROM <g> { ?s !(a|^:p)*/:q [ :r ( "
      "1.5 "
      "'é\\u0041'@en--ltr ) ] ; :p << _:b :p <<( ?s ?p 1e0 )>> ~ :r >> {| :q '''x'''^^:t |} "
      "OPTIONAL "
      "{ FILTER NOT EXISTS { BIND(IF(?a IN (1), -?b, :f()) AS ?c) } } VALUES (?v) { (UNDEF) } } "
      "GROUP BY ?s HAVING (COUNT(*) > 1) ORDER BY DESC(?t) LIMIT 1";
  ASSERT_NO_THROW(algebra_of(query));
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    std::string damaged = query;
    const std::size_t place = random() % query.size();
    const std::string patch = query.substr(random() % query.size(), 8).substr(0, random() % 8);
    damaged.replace(place, round % 4 == 0 ? std::string::npos : random() % 8, patch);
    try {
      EXPECT_THAT(algebra_of(damaged), ::testing::StartsWith("("));
    } catch (const SyntaxError& error) {
      EXPECT_LE(error.location().column, damaged.size() + 1) << damaged;
      EXPECT_THAT(error.cause(), ::testing::Not(::testing::HasSubstr("6spirit")))
          << "a parser's type stands for its description: " << damaged;
    }
  }
}

TEST(SparqlMemory, CountsTokensAndWhatAbbreviationsSpellOut) {
  const auto times = [](std::string_view text, std::size_t count) {
    std::string all;
    while (count-- > 0) {
      all += text;
    }
    return all;
  };
  const std::string long_iri = "<a:" + std::string(10'000, 'a') + "/>";
  for (const std::string& query :
       {"ASK { VALUES ?x { " + times("1 ", 10'000) + "} }",
        "PREFIX : " + long_iri + " ASK { VALUES ?x { " + times(":a ", 100) + "} }",
        "BASE " + long_iri + " ASK { VALUES ?x { " + times("<a> ", 100) + "} }",
        "ASK { " + long_iri + " ?p 1" + times(", 1", 100) + " }",
        "ASK { ?s ?p " + long_iri + times(" ~ ?r", 100) + " }",
        "ASK { ?s a" + times("/a", 100) + " 1" + times(", 1", 100) + " }"}) {
    EXPECT_THROW(parse_query(query, {.memory = 1 << 20}), LimitError) << query.substr(0, 40);
    EXPECT_NO_THROW(parse_query(query, {.memory = 32 << 20})) << query.substr(0, 40);
  }
}

}  // namespace
}  // namespace quadrille::sparql
