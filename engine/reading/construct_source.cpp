#include "engine/reading/quad_source.hpp"
#include "engine/reading/quad_templates.hpp"
#include "engine/reading/query_run.hpp"
#include "engine/state/remembered_prefixes.hpp"
#include "exec/aggregates/deduplication.hpp"

namespace quadrille::engine {
namespace {

std::vector<algebra::QuadTemplate> in_default_graph(const algebra::Query& query) {
  std::vector<algebra::QuadTemplate> templates;
  templates.reserve(query.construct_template.size());
  for (const algebra::TriplePattern& triple : query.construct_template) {
    templates.push_back({triple});
  }
  return templates;
}

/// Triples travel in batches too, with these for variables.
constexpr std::array triple_columns{exec::Variable{subject_position},
                                    exec::Variable{predicate_position},
                                    exec::Variable{object_position}};

/// A graph is a set, so it gives each triple once.
class ConstructSource final : public IdQuadSource {
 public:
  ConstructSource(std::shared_ptr<const View> view, const algebra::Query& query,
                  const QueryOptions& options, const exec::StopSignal& stop)
      : run_(std::move(view), query, options, stop),
        templates_(in_default_graph(query), run_.worker()),
        prefixes_(query.prefixes),
        triples_(exec::deduplicate(instantiate(),
                                   {triple_columns[0], triple_columns[1], triple_columns[2]},
                                   exec::Order::kept, run_.worker())) {}

  std::optional<IdQuad> next() override {
    if (batch_ == nullptr || ++row_ == batch_->size()) {
      // It stays null if this throws, so that it throws again.
      batch_ = nullptr;
      batch_ = triples_.next();
      row_ = 0;
    }
    if (batch_ == nullptr) {
      return std::nullopt;
    }
    run_.worker().poll_rarely(16);
    const auto cell = [&](exec::Variable column) { return batch_->find(column)[row_]; };
    return IdQuad{default_graph_id, cell(triple_columns[0]), cell(triple_columns[1]),
                  cell(triple_columns[2])};
  }

  dictionary::QueryTerms& terms() override { return run_.worker().terms(); }
  [[nodiscard]] Prefixes prefixes() override {
    return with_remembered_prefixes(prefixes_, run_.worker().state());
  }

 private:
  exec::Batches instantiate() {
    std::vector<IdQuad> quads;
    while (const exec::Batch* solutions = run_.next()) {
      for (std::size_t row = 0; row < solutions->size(); ++row) {
        templates_.instantiate(*solutions, row, quads);
        const bool is_last = row + 1 == solutions->size();
        while (quads.size() >= (is_last ? 1 : exec::batch_rows)) {
          co_yield take_batch(quads);
        }
      }
    }
  }

  exec::Batch& take_batch(std::vector<IdQuad>& quads) {
    output_.reset(std::min(quads.size(), exec::batch_rows));
    const auto end = quads.begin() + static_cast<std::ptrdiff_t>(output_.size());
    for (const exec::Variable column : triple_columns) {
      std::transform(quads.begin(), end, output_.column(column).begin(),
                     [&](const IdQuad& quad) { return quad[static_cast<std::size_t>(column)]; });
    }
    quads.erase(quads.begin(), end);
    return output_;
  }

  QueryRun run_;
  QuadTemplates templates_;
  Prefixes prefixes_;
  exec::Batch output_;
  exec::Batches triples_;
  const exec::Batch* batch_ = nullptr;
  std::size_t row_ = 0;
};

}  // namespace

std::unique_ptr<IdQuadSource> make_construct_source(std::shared_ptr<const View> view,
                                                    const algebra::Query& query,
                                                    const QueryOptions& options,
                                                    const exec::StopSignal& stop) {
  return std::make_unique<ConstructSource>(std::move(view), query, options, stop);
}

}  // namespace quadrille::engine
