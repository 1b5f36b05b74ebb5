#include "engine/state/external_store.hpp"

#include "engine/state/remembered_prefixes.hpp"
#include "engine/state/turn.hpp"

namespace quadrille::engine {

Store open_external(std::shared_ptr<ExternalStore> external, const Prefixes& prefixes,
                    const StoreOptions& options) {
  // The empty store serves as a dictionary, and has the prefixes.
  Store store = Store::in_memory(options);
  const std::shared_ptr<Engine>& engine = Engine::of(store);
  {
    WriteTurn turn(engine, [] {});
    remember_prefixes(turn.draft(), prefixes);
    turn.commit({});
  }
  engine->is_read_only_ = options.mode == OpenMode::read_only;
  engine->external_ = std::move(external);
  return store;
}

}  // namespace quadrille::engine
