#pragma once

#include <memory>
#include <optional>

#include "dictionary/query_terms.hpp"
#include "engine/state/view.hpp"
#include "exec/context/stop_signal.hpp"
#include "parser/algebra/query.hpp"
#include "parser/streams/quad_writer.hpp"
#include "quadrille/snapshot.hpp"
#include "sources/quad_source.hpp"
#include "storage/quads/quad_order.hpp"

namespace quadrille::engine {

/// Statements that are ids until they are read.
class IdQuadSource : public sources::QuadSource {
 public:
  virtual std::optional<IdQuad> next() = 0;
  /// Knows the ids that next() gives.
  virtual dictionary::QueryTerms& terms() = 0;

  std::optional<Quad> next_quad() final;
  void write(syntax::QuadWriter& writer) final;
};

std::unique_ptr<IdQuadSource> make_construct_source(std::shared_ptr<const View> view,
                                                    const algebra::Query& query,
                                                    const QueryOptions& options,
                                                    const exec::StopSignal& stop);
std::unique_ptr<IdQuadSource> make_describe_source(std::shared_ptr<const View> view,
                                                   const algebra::Query& query,
                                                   const QueryOptions& options,
                                                   const exec::StopSignal& stop);

}  // namespace quadrille::engine
