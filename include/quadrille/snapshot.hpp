#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "quadrille/info.hpp"
#include "quadrille/options.hpp"
#include "quadrille/query.hpp"
#include "quadrille/results.hpp"
#include "quadrille/source.hpp"
#include "quadrille/term.hpp"

namespace quadrille {

namespace engine {
struct Internals;
struct View;
}  // namespace engine

/// An unchanging state of a store. It is cheap to copy, safe to share between threads, blocks no
/// writer and keeps the store open. Any call may throw IoError or CorruptionError.
///
/// Queries also throw SyntaxError, RequestError (the wrong query form for the call, a missing
/// feature), LimitError and CancelledError.
class Snapshot final : public Source {
 public:
  /// Opens any source to queries, within the options' memory. It is as unchanging as the source.
  /// A source that is a Snapshot is given back as it is. Throws RequestError for a null pointer.
  static Snapshot of(std::shared_ptr<const Source> source, const StoreOptions& options = {});

  /// The same state without inferences.
  [[nodiscard]] Snapshot asserted() const;

  /// Runs a SELECT, whose rows are computed as they are read.
  [[nodiscard]] Solutions select(std::string_view query, const QueryOptions& options = {}) const;
  [[nodiscard]] Solutions select(const Query& query, const QueryOptions& options = {}) const;
  /// Runs an ASK.
  [[nodiscard]] bool ask(std::string_view query, const QueryOptions& options = {}) const;
  [[nodiscard]] bool ask(const Query& query, const QueryOptions& options = {}) const;
  /// Runs a CONSTRUCT or a DESCRIBE.
  [[nodiscard]] Quads construct(std::string_view query, const QueryOptions& options = {}) const;
  [[nodiscard]] Quads construct(const Query& query, const QueryOptions& options = {}) const;

  /// The statements that a query's answers rest on: the same query gives the same answers on them
  /// alone. See the manual's page on it for what "smallest" means.
  [[nodiscard]] Quads matching_subgraph(const Query& query, const QueryOptions& options = {}) const;

  /// The plan that a query would run.
  [[nodiscard]] PlanNode explain(const Query& query, const QueryOptions& options = {}) const;
  /// Runs a query, discards its results and returns the plan with actual rows and times.
  [[nodiscard]] PlanNode analyze(const Query& query, const QueryOptions& options = {}) const;

  /// The matching statements, in no stated order.
  [[nodiscard]] Quads find(const QuadPattern& pattern = {}) const override;
  /// The number of matching statements, which a store knows without a scan.
  [[nodiscard]] std::uint64_t count(const QuadPattern& pattern = {}) const;
  /// Whether it has the statement, in that graph.
  [[nodiscard]] bool contains(const Quad& quad) const override;
  /// As count(), where that is cheap.
  [[nodiscard]] std::optional<std::uint64_t> estimate(const QuadPattern& pattern) const override;

  /// The names of the named graphs, empty ones included.
  [[nodiscard]] std::vector<Term> graphs() const override;
  /// Whether the name is among those.
  [[nodiscard]] bool has_graph(const Term& name) const;
  /// The property tables and what they hold. A source or a mapped database has none.
  [[nodiscard]] LayoutInfo tables() const;
  /// The first 256 prefixes that loaded documents declared, each as it first was. Writers use them;
  /// pass them as ParseOptions::prefixes to use them in a query.
  [[nodiscard]] Prefixes prefixes() const;
  /// The present tables as a declaration, which can be edited and given back as a layout.
  [[nodiscard]] Schema schema() const;

  /// The nodes that stand for a statement in its graph: as an rdf:Statement with its subject,
  /// predicate and object, or by rdf:reifies. The statement itself need not be in the store.
  [[nodiscard]] std::vector<Term> reifiers(const Quad& statement) const;

 private:
  friend struct engine::Internals;

  explicit Snapshot(std::shared_ptr<const engine::View> view) : view_(std::move(view)) {}

  std::shared_ptr<const engine::View> view_;
};

}  // namespace quadrille
