#pragma once

#include <memory>
#include <optional>

#include "dictionary/query_terms.hpp"
#include "engine/view.hpp"
#include "parser/algebra/query.hpp"
#include "quadrille/snapshot.hpp"
#include "storage/quad_order.hpp"

namespace quadrille::engine {

/// What is behind Quads.
class QuadSource {
 public:
  virtual ~QuadSource() = default;

  virtual std::optional<IdQuad> next() = 0;
  /// Knows the ids that next() gives.
  virtual dictionary::QueryTerms& terms() = 0;
  /// The prefixes to write the statements with.
  [[nodiscard]] virtual Prefixes prefixes() = 0;
};

/// A pattern as ids, with no_id for any graph. Nothing if the store lacks one of its terms.
std::optional<IdQuad> resolve_pattern(const QuadPattern& pattern, const storage::State& state);

std::unique_ptr<QuadSource> make_find_source(std::shared_ptr<const View> view,
                                             const QuadPattern& pattern);
std::unique_ptr<QuadSource> make_construct_source(std::shared_ptr<const View> view,
                                                  const algebra::Query& query,
                                                  const QueryOptions& options);
std::unique_ptr<QuadSource> make_describe_source(std::shared_ptr<const View> view,
                                                 const algebra::Query& query,
                                                 const QueryOptions& options);

}  // namespace quadrille::engine
