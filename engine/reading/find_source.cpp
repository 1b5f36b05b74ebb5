#include "engine/reading/find_source.hpp"

#include "engine/state/remembered_prefixes.hpp"
#include "proptables/quad_scan.hpp"

namespace quadrille::engine {
namespace {

class FindSource final : public IdQuadSource {
 public:
  FindSource(std::shared_ptr<const View> view, const QuadPattern& pattern)
      : view_(std::move(view)), pattern_(pattern), terms_(*view_->state, no_local_terms_) {
    if (const std::optional<IdQuad> ids = resolve_pattern(pattern, *view_->state)) {
      scan_.emplace(*view_->state, view_->layout, *ids, view_->depth);
    }
  }

  std::optional<IdQuad> next() override { return scan_ ? scan_->next() : std::nullopt; }
  dictionary::QueryTerms& terms() override { return terms_; }
  [[nodiscard]] Prefixes prefixes() override { return remembered_prefixes(*view_->state); }

  [[nodiscard]] std::vector<Term> empty_graphs() override {
    if (pattern_.subject || pattern_.predicate || pattern_.object ||
        std::holds_alternative<DefaultGraph>(pattern_.graph)) {
      return {};
    }
    const Snapshot snapshot = snapshot_of(view_);
    const Term* chosen = std::get_if<Term>(&pattern_.graph);
    std::vector<Term> names = chosen != nullptr ? std::vector{*chosen} : snapshot.graphs();
    std::erase_if(names, [&](const Term& name) {
      return count_stored(*view_, {.graph = name}) > 0 || !snapshot.has_graph(name);
    });
    return names;
  }

 private:
  std::shared_ptr<const View> view_;
  QuadPattern pattern_;
  dictionary::LocalTerms no_local_terms_;
  dictionary::QueryTerms terms_;
  std::optional<proptables::QuadScan> scan_;
};

}  // namespace

std::optional<IdQuad> resolve_pattern(const QuadPattern& pattern, const storage::State& state) {
  dictionary::TermReader terms(state);
  bool has_all = true;
  const auto id_of = [&](const std::optional<Term>& term) {
    const Id id = term ? terms.find(*term) : no_id;
    has_all = has_all && (!term || id != no_id);
    return id;
  };
  IdQuad ids{no_id, id_of(pattern.subject), id_of(pattern.predicate), id_of(pattern.object)};
  if (const auto* name = std::get_if<Term>(&pattern.graph)) {
    ids[graph_position] = id_of(*name);
  } else if (std::holds_alternative<DefaultGraph>(pattern.graph)) {
    ids[graph_position] = default_graph_id;
  }
  return has_all ? std::optional(ids) : std::nullopt;
}

std::uint64_t count_stored(const View& view, const QuadPattern& pattern) {
  std::optional<IdQuad> ids = resolve_pattern(pattern, *view.state);
  if (!ids) {
    return 0;
  }
  proptables::QuadFinder finder = view.readable().finder();
  std::uint64_t total = finder.find(*ids);
  if (std::exchange((*ids)[graph_position], default_graph_id) == no_id) {
    total += finder.find(*ids);
  }
  return total;
}

std::unique_ptr<IdQuadSource> make_find_source(std::shared_ptr<const View> view,
                                               const QuadPattern& pattern) {
  return std::make_unique<FindSource>(std::move(view), pattern);
}

}  // namespace quadrille::engine
