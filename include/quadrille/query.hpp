#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "quadrille/options.hpp"

namespace quadrille {

namespace algebra {
struct Query;
struct Update;
}  // namespace algebra

namespace engine {
struct Internals;
}

/// What a query asks for.
enum class QueryForm : std::uint8_t { select, ask, construct, describe };

/// A parsed SPARQL query. It is immutable and cheap to copy, and can be run any number of times,
/// on any store and thread, with different QueryOptions::parameters.
class Query {
 public:
  /// Throws SyntaxError, and LimitError past ParseOptions::memory.
  explicit Query(std::string_view text, const ParseOptions& options = {});

  /// As SPARQL on one line, without prefixes. Throws RequestError for a term that SPARQL cannot
  /// name.
  [[nodiscard]] std::string to_string() const;
  /// Says which of select(), ask() and construct() runs it.
  [[nodiscard]] QueryForm form() const noexcept;
  /// The columns of a SELECT, without the `?`.
  [[nodiscard]] std::vector<std::string> variables() const;

 private:
  friend struct engine::Internals;

  explicit Query(std::shared_ptr<const algebra::Query> parsed) : algebra_(std::move(parsed)) {}

  std::shared_ptr<const algebra::Query> algebra_;
};

/// A parsed SPARQL Update request, reusable as a Query is.
class Update {
 public:
  /// Throws SyntaxError, and LimitError past ParseOptions::memory.
  explicit Update(std::string_view text, const ParseOptions& options = {});

  /// Whether it has a USING, USING NAMED or WITH clause.
  [[nodiscard]] bool names_dataset() const noexcept;

 private:
  friend struct engine::Internals;

  std::shared_ptr<const algebra::Update> algebra_;
};

/// Those that a query or an update need not declare: `rdf:`, `rdfs:`, `xsd:`, `owl:` and `qd:`.
const Prefixes& predeclared_prefixes();

/// One operator of a query plan. It is for people: a later version may plan otherwise.
struct PlanNode {
  std::string name;    ///< Such as "TableScan" or "HashJoin".
  std::string detail;  ///< Its patterns, keys or condition.
  double estimated_rows = 0;
  /// Rows produced, and seconds spent over all threads; present when the query was run.
  std::optional<std::uint64_t> actual_rows;
  std::optional<double> seconds;
  /// The sources of its rows.
  std::vector<PlanNode> inputs;

  /// The tree as indented text, an operator to a line.
  [[nodiscard]] std::string to_string() const;
};

}  // namespace quadrille
