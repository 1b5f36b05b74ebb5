#pragma once

#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "quadrille/quadrille.hpp"
#include "quadrille/sql.hpp"

namespace quadrille::testing {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

using Lines = std::vector<std::string>;

/// Each row as its values between bars, with a text in quotes: `'Emma'|2|1.5|NULL`.
Lines rows_of(sql::Connection& connection, const std::string& statement,
              const std::vector<sql::Value>& parameters = {});
Lines sorted(Lines lines);

/// A store in memory, and a connection to it. The prefix `:` stands for `x:`.
class SqlTest : public ::testing::Test {
 public:
  /// Books with a title, copies, a price, a date, a lending flag and a publisher; people with a
  /// name; and the link table book_author.
  static Schema library(bool strict = false);

  void load(const std::string& trig, const LayoutChoice& layout = SameLayout());
  Lines run(const std::string& statement, const std::vector<sql::Value>& parameters = {}) {
    return rows_of(connection, statement, parameters);
  }
  /// The message of the RequestError that a statement must throw.
  std::string refusal_of(const std::string& statement);
  /// What SPARQL finds for ?value in a pattern, sorted, in N-Triples with `xsd:` abbreviated.
  [[nodiscard]] Lines values(const std::string& pattern) const;
  [[nodiscard]] Lines dump() const;

  Store store = Store::in_memory({.memory = 64U << 20U, .threads = 1, .page_rows = 8});
  sql::Connection connection{store};
};

}  // namespace quadrille::testing
