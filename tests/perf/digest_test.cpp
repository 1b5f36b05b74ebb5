#include "perf/harness/digest.hpp"

#include <algorithm>

#include <gmock/gmock.h>

namespace quadrille::perf {
namespace {

/// The digest of rows of terms, with spaces between columns and commas between rows.
Digest digest_of_rows(std::string rows, const std::string& header = "?a\t?b") {
  std::ranges::replace(rows, ' ', '\t');
  std::ranges::replace(rows, ',', '\n');
  return digest_of(std::get<SolutionTable>(
      read_results(Input::text(header + '\n' + rows + '\n'), {.format = ResultFormat::tsv})));
}

bool agree(const std::string& left, const std::string& right) {
  return digest_of_rows(left).agrees_with(digest_of_rows(right));
}

TEST(Digest, ForgivesOrderSpellingAndRounding) {
  EXPECT_TRUE(agree("<a:x> 1,<a:y> 2", "<a:y> 2,<a:x> 1"));
  EXPECT_TRUE(agree("<a:x> 5", "<a:x> 5.0e0"));
  EXPECT_TRUE(agree("<a:x> 1234567.891", "<a:x> 1.23457e+06"));
  EXPECT_TRUE(agree("<a:x> 0.9999999", "<a:x> 1"));
  EXPECT_TRUE(agree(R"(_:one "x"@en-GB)", R"(_:other "x"@en-gb)"));
  EXPECT_TRUE(digest_of_rows("1 <a:x>", "?b\t?a").agrees_with(digest_of_rows("<a:x> 1")));
}

TEST(Digest, NoticesEachKindOfWrongAnswer) {
  EXPECT_FALSE(agree("<a:x> 100000000", "<a:x> 100000001"));
  EXPECT_FALSE(agree("<a:x> 1.00", "<a:x> 1.01"));
  EXPECT_FALSE(agree("<a:x> 1,<a:y> 2", "<a:x> 2,<a:y> 1"));
  EXPECT_FALSE(agree("<a:x> <a:1>,<a:y> <a:2>", "<a:x> <a:2>,<a:y> <a:1>"));
  EXPECT_FALSE(agree("<a:x> 0", "<a:x> "));
  EXPECT_FALSE(agree("<a:x> 1", R"("a:x" 1)"));
  EXPECT_FALSE(agree("<a:x> 1", "<a:x> 1,<a:x> 1"));
}

TEST(Digest, CountsTheRowsOfEachKindOfAnswer) {
  EXPECT_EQ(table_of({AnswerSyntax::json, R"({"head": {}, "boolean": true})"}).rows.size(), 1U);
  EXPECT_EQ(table_of({AnswerSyntax::json, R"({"head": {}, "boolean": false})"}).rows.size(), 0U);
  const std::string graph =
      "# A set\n<a:s> <a:p> \"#\" .\n<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:o> .";
  EXPECT_EQ(table_of({AnswerSyntax::ntriples, graph}).rows.size(), 2U);
}

}  // namespace
}  // namespace quadrille::perf
