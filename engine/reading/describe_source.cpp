#include "engine/reading/plan_request.hpp"
#include "engine/reading/quad_source.hpp"
#include "engine/reading/query_run.hpp"
#include "engine/state/remembered_prefixes.hpp"
#include "exec/keys/key_table.hpp"
#include "exec/reading/merged_graph.hpp"

namespace quadrille::engine {
namespace {

/// Gives each resource's outgoing statements in the default graph, and those of the blank nodes
/// that they lead to.
class DescribeSource final : public IdQuadSource {
 public:
  DescribeSource(std::shared_ptr<const View> view, const algebra::Query& query,
                 const QueryOptions& options, const exec::StopSignal& stop)
      : run_(std::move(view), query, options, stop),
        prefixes_(query.prefixes),
        finder_(run_.worker().readable().finder()),
        charge_(run_.worker().memory()),
        graphs_{run_.worker().dataset().default_graph} {
    if (graphs_.front() == merged_graph_id) {
      graphs_ = merged_.emplace(run_.worker()).sources();
    }
    Described described = described_by(query, options);
    for (const Term& resource : described.resources) {
      note(terms().intern(resource));
    }
    variables_ = std::move(described.variables);
  }

  std::optional<IdQuad> next() override {
    while (!matches_.empty() || find_more()) {
      run_.worker().poll_rarely(16);
      IdQuad quad = finder_.at(matches_.begin++);
      if (merged_ && !merged_->accepts(quad)) {
        continue;
      }
      if (dictionary::kind_of(quad[object_position]) == dictionary::IdKind::blank_node) {
        note(quad[object_position]);
      }
      quad[graph_position] = default_graph_id;
      return quad;
    }
    return std::nullopt;
  }

  dictionary::QueryTerms& terms() override { return run_.worker().terms(); }
  [[nodiscard]] Prefixes prefixes() override {
    return with_remembered_prefixes(prefixes_, run_.worker().state());
  }

 private:
  void note(Id resource) {
    if (dictionary::is_resource(resource)) {
      resources_.insert({&resource}, 1, numbers_);
      charge_.set(resources_.memory());
    }
  }

  /// Moves to the next resource and graph that have any statements.
  bool find_more() {
    while (matches_.empty()) {
      run_.worker().poll_rarely(exec::batch_rows);
      if (searches_ < resources_.size() * graphs_.size()) {
        const Id resource = resources_.column(0)[searches_ / graphs_.size()];
        matches_ = {0,
                    finder_.find({graphs_[searches_++ % graphs_.size()], resource, no_id, no_id})};
      } else if (!note_solutions()) {
        return false;
      }
    }
    return true;
  }

  bool note_solutions() {
    const exec::Batch* batch = variables_.empty() ? nullptr : run_.next();
    for (std::size_t row = 0; batch != nullptr && row < batch->size(); ++row) {
      for (const algebra::Variable variable : variables_) {
        note(exec::OperandReader(*batch, variable)[row]);
      }
    }
    return batch != nullptr;
  }

  QueryRun run_;
  Prefixes prefixes_;
  proptables::QuadFinder finder_;
  exec::MemoryCharge charge_;
  std::vector<Id> graphs_;
  std::optional<exec::MergedGraph> merged_;
  std::vector<algebra::Variable> variables_;
  exec::KeyTable resources_{1, run_.worker().execution()};
  std::vector<exec::RowIndex> numbers_;
  std::size_t searches_ = 0;  // Of each resource in each graph.
  RowRange matches_;
};

}  // namespace

std::unique_ptr<IdQuadSource> make_describe_source(std::shared_ptr<const View> view,
                                                   const algebra::Query& query,
                                                   const QueryOptions& options,
                                                   const exec::StopSignal& stop) {
  return std::make_unique<DescribeSource>(std::move(view), query, options, stop);
}

}  // namespace quadrille::engine
