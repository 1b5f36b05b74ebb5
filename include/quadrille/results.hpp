#pragma once

#include <functional>
#include <iosfwd>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "quadrille/detail/stream_iterator.hpp"
#include "quadrille/format.hpp"
#include "quadrille/input.hpp"
#include "quadrille/output.hpp"
#include "quadrille/term.hpp"

namespace quadrille {

namespace engine {
class SolutionSource;
struct Internals;
}  // namespace engine

namespace sources {
class QuadSource;
}

/// One row of a SELECT. It owns its terms, so a copy outlives the query.
class Solution {
 public:
  /// A row without variables.
  Solution() = default;

  /// The value of a variable, named without the `?`. Throws RequestError if it has none.
  const Term& operator[](std::string_view variable) const;
  /// The value of a variable, or nothing if it is unbound. Throws RequestError if the query does
  /// not select it.
  [[nodiscard]] const std::optional<Term>& find(std::string_view variable) const;
  /// The values in the order of Solutions::variables().
  [[nodiscard]] const std::vector<std::optional<Term>>& values() const noexcept { return values_; }

 private:
  friend struct engine::Internals;

  Solution(std::shared_ptr<const std::vector<std::string>> variables,
           std::vector<std::optional<Term>> values)
      : variables_(std::move(variables)), values_(std::move(values)) {}

  std::shared_ptr<const std::vector<std::string>> variables_;
  std::vector<std::optional<Term>> values_;
};

/// The rows of a SELECT, computed as they are read, once, by one thread at a time. It keeps its
/// snapshot and the store alive. Reading throws whatever running the query does.
class Solutions {
 public:
  Solutions(Solutions&& other) noexcept;
  Solutions& operator=(Solutions&& other) noexcept;
  ~Solutions();

  /// The column names, without the `?`.
  [[nodiscard]] const std::vector<std::string>& variables() const;
  /// The next row, or nothing at the end.
  std::optional<Solution> next();
  /// Writes the remaining rows as they are computed. Throws IoError if the stream fails.
  void write(std::ostream& out, ResultFormat format, const WriteOptions& options = {});

  /// An input range of the remaining rows. Each call of begin() takes one, as next() does.
  auto begin() { return detail::StreamIterator<Solutions, Solution>(*this); }
  static std::default_sentinel_t end() { return {}; }

 private:
  friend struct engine::Internals;

  explicit Solutions(std::unique_ptr<engine::SolutionSource> source);

  std::unique_ptr<engine::SolutionSource> source_;
};

/// Statements, streamed under the same terms as Solutions.
class Quads {
 public:
  /// These statements, in their order.
  explicit Quads(std::vector<Quad> quads = {});
  /// Calls `next` for each statement as it is read, until that gives nothing.
  explicit Quads(std::function<std::optional<Quad>()> next);
  Quads(Quads&& other) noexcept;
  Quads& operator=(Quads&& other) noexcept;
  ~Quads();

  /// The next statement, or nothing at the end.
  std::optional<Quad> next();
  /// Writes the remaining statements. A syntax without named graphs gets their triples alone.
  /// TriG also has the empty graphs that a store's find() of whole graphs selects.
  /// Throws IoError if the stream fails, and RequestError for a term that the syntax cannot hold.
  void write(std::ostream& out, RdfFormat format, const WriteOptions& options = {});

  /// An input range of the remaining statements.
  auto begin() { return detail::StreamIterator<Quads, Quad>(*this); }
  static std::default_sentinel_t end() { return {}; }

 private:
  friend struct engine::Internals;

  explicit Quads(std::unique_ptr<sources::QuadSource> source);

  std::unique_ptr<sources::QuadSource> source_;
};

/// Writes the answer to an ASK. Throws IoError if the stream fails.
void write_boolean(std::ostream& out, bool answer, ResultFormat format);

/// The whole answer to a SELECT. Blank nodes keep the labels that the document gave them.
struct SolutionTable {
  using Row = std::vector<std::optional<Term>>;

  std::vector<std::string> variables;  ///< Without the `?`.
  std::vector<Row> rows;               ///< Each has one entry for each variable.

  friend bool operator==(const SolutionTable&, const SolutionTable&) = default;
};

/// The answer to a SELECT or an ASK.
using QueryResult = std::variant<SolutionTable, bool>;

/// How a document of results is read.
struct ResultReadOptions {
  /// JSON, XML or TSV, with either style of triple terms. By default guessed from the content.
  std::optional<ResultFormat> format = {};
  /// Reads an IRI that WriteOptions::encode_triple_terms has made as its triple term.
  bool decode_triple_terms = false;
};

/// Reads a document of SPARQL results into memory. Throws as read_text does, SyntaxError, and
/// RequestError for JSON of the wrong shape or a format that does not keep its terms.
QueryResult read_results(const Input& input, const ResultReadOptions& options = {});

}  // namespace quadrille
