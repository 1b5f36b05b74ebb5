#pragma once

#include <memory>
#include <optional>

#include "dictionary/query_terms.hpp"
#include "engine/view.hpp"
#include "parser/algebra/query.hpp"
#include "parser/rdf/quad_writer.hpp"
#include "quadrille/snapshot.hpp"
#include "storage/quad_order.hpp"

namespace quadrille::engine {

/// What is behind Quads.
class QuadSource {
 public:
  virtual ~QuadSource() = default;

  virtual std::optional<Quad> next_quad() = 0;
  /// Gives the writer the remaining statements.
  virtual void write(syntax::QuadWriter& writer) = 0;
  /// The prefixes to write the statements with.
  [[nodiscard]] virtual Prefixes prefixes() = 0;
};

/// Calls a function for each statement, until that gives nothing.
class CalledQuads final : public QuadSource {
 public:
  explicit CalledQuads(std::function<std::optional<Quad>()> next,
                       std::function<Prefixes()> prefixes = nullptr)
      : next_(std::move(next)), prefixes_(std::move(prefixes)) {}

  std::optional<Quad> next_quad() override;
  void write(syntax::QuadWriter& writer) override;
  [[nodiscard]] Prefixes prefixes() override { return prefixes_ ? prefixes_() : Prefixes(); }

 private:
  std::function<std::optional<Quad>()> next_;
  std::function<Prefixes()> prefixes_;
};

/// Statements that are ids until they are read.
class IdQuadSource : public QuadSource {
 public:
  virtual std::optional<IdQuad> next() = 0;
  /// Knows the ids that next() gives.
  virtual dictionary::QueryTerms& terms() = 0;

  std::optional<Quad> next_quad() final;
  void write(syntax::QuadWriter& writer) final;
};

/// A pattern as ids, with no_id for any graph. Nothing if the store lacks one of its terms.
std::optional<IdQuad> resolve_pattern(const QuadPattern& pattern, const storage::State& state);

/// The matches that the view has in its indexes.
std::uint64_t count_stored(const View& view, const QuadPattern& pattern);

std::unique_ptr<IdQuadSource> make_find_source(std::shared_ptr<const View> view,
                                               const QuadPattern& pattern);
std::unique_ptr<IdQuadSource> make_construct_source(std::shared_ptr<const View> view,
                                                    const algebra::Query& query,
                                                    const QueryOptions& options);
std::unique_ptr<IdQuadSource> make_describe_source(std::shared_ptr<const View> view,
                                                   const algebra::Query& query,
                                                   const QueryOptions& options);

}  // namespace quadrille::engine
