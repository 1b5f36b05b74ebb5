// Inference that is kept in memory, on a branch or a copy of the data.

#include "engine/state/view.hpp"
#include "quadrille/infer.hpp"

namespace quadrille::infer {
namespace {

void insert_all(Quads quads, Store& store) {
  Transaction transaction = store.begin();
  for (const Quad& quad : quads) {
    transaction.insert(quad);
  }
  transaction.commit();
}

Store copy_of(Quads quads) {
  Store store = Store::in_memory();
  insert_all(std::move(quads), store);
  return store;
}

}  // namespace

Snapshot with_rules(const Snapshot& data, const Rules& rules, const RuleOptions& options,
                    const std::stop_token& stop) {
  Store store = engine::View::of(data)->source != nullptr ? copy_of(data.asserted().find())
                                                          : Store::branch(data);
  set_rules(store, rules, options, stop);
  return store.snapshot();
}

Snapshot with_premises(const Snapshot& data, std::span<const Quad> premises) {
  const engine::View& given = *engine::View::of(data);
  Quads added(std::vector(premises.begin(), premises.end()));
  std::optional<Snapshot> extended;
  if (given.source != nullptr) {
    extended = Snapshot::of(
        union_of(std::make_shared<Snapshot>(copy_of(std::move(added)).snapshot()), given.source),
        {.memory = given.resources->memory});
  } else {
    Store branch = Store::branch(data);
    insert_all(std::move(added), branch);
    extended =
        given.depth == storage::Layer::asserted ? branch.snapshot().asserted() : branch.snapshot();
  }
  engine::View view = *engine::View::of(*extended);
  view.rewriting = given.rewriting;
  return engine::snapshot_of(std::make_shared<const engine::View>(std::move(view)));
}

Reasoner::Reasoner(const Rules& rules, const Source& ontology, const RuleOptions& options)
    : ontology_(with_rules(copy_of(ontology.find({})).snapshot(), rules, options)) {}

Snapshot Reasoner::over(const Source& data) const {
  Store branch = Store::branch(ontology_);
  insert_all(data.find({}), branch);
  return branch.snapshot();
}

}  // namespace quadrille::infer
