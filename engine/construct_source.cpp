#include "engine/quad_source.hpp"
#include "engine/quad_templates.hpp"
#include "engine/query_run.hpp"
#include "engine/remembered_prefixes.hpp"
#include "exec/key_table.hpp"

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

/// A graph is a set, so it remembers the triples that it has given.
class ConstructSource final : public IdQuadSource {
 public:
  ConstructSource(std::shared_ptr<const View> view, const algebra::Query& query,
                  const QueryOptions& options)
      : run_(std::move(view), query, options),
        templates_(in_default_graph(query), run_.worker()),
        prefixes_(query.prefixes),
        charge_(run_.worker().memory()) {}

  std::optional<IdQuad> next() override {
    while (given_ == triples_.size()) {
      if (!construct_more()) {
        return std::nullopt;
      }
    }
    const std::size_t index = given_++;
    return IdQuad{default_graph_id, triples_.column(0)[index], triples_.column(1)[index],
                  triples_.column(2)[index]};
  }

  dictionary::QueryTerms& terms() override { return run_.worker().terms(); }
  [[nodiscard]] Prefixes prefixes() override {
    return with_remembered_prefixes(prefixes_, run_.worker().state().root());
  }

 private:
  bool construct_more() {
    if (batch_ == nullptr || row_ == batch_->size()) {
      batch_ = run_.next();
      row_ = 0;
    }
    if (batch_ == nullptr) {
      return false;
    }
    quads_.clear();
    templates_.instantiate(*batch_, row_++, quads_);
    for (const IdQuad& quad : quads_) {
      key_ = {&quad[subject_position], &quad[predicate_position], &quad[object_position]};
      triples_.insert(key_, 1, numbers_);
    }
    charge_.set(triples_.memory());
    return true;
  }

  QueryRun run_;
  QuadTemplates templates_;
  Prefixes prefixes_;
  exec::MemoryCharge charge_;
  exec::KeyTable triples_{3, run_.worker().execution()};
  std::size_t given_ = 0;
  const exec::Batch* batch_ = nullptr;
  std::size_t row_ = 0;
  std::vector<IdQuad> quads_;
  exec::KeyColumns key_;
  std::vector<exec::RowIndex> numbers_;
};

}  // namespace

std::unique_ptr<IdQuadSource> make_construct_source(std::shared_ptr<const View> view,
                                                    const algebra::Query& query,
                                                    const QueryOptions& options) {
  return std::make_unique<ConstructSource>(std::move(view), query, options);
}

}  // namespace quadrille::engine
