#include "engine/state/turn.hpp"

#include "quadrille/error.hpp"

namespace quadrille::engine {
namespace {

constexpr std::size_t max_pending_bytes = std::size_t{32} << 20U;

}  // namespace

Turn::Turn(std::shared_ptr<Engine> engine, const std::function<void()>& poll)
    : engine_(std::move(engine)) {
  std::unique_lock lock(engine_->mutex_);
  if (engine_->is_read_only_) {
    throw WriteRefusedError("the store is open for reading only");
  }
  if (engine_->writer_ == std::this_thread::get_id()) {
    throw WriteRefusedError("this thread has a transaction in progress, which must end first");
  }
  while (engine_->writer_) {
    poll();
    engine_->turn_ended_.wait_for(lock, std::chrono::milliseconds(20));
  }
  base_ = engine_->view_;
  engine_->writer_ = std::this_thread::get_id();
}

Turn::~Turn() {
  const std::lock_guard lock(engine_->mutex_);
  engine_->writer_.reset();
  engine_->turn_ended_.notify_all();
}

WriteTurn::WriteTurn(std::shared_ptr<Engine> engine, const std::function<void()>& poll)
    : Turn(std::move(engine), poll), derived_up_to_(base()) {
  if (this->engine().external() != nullptr) {
    throw WriteRefusedError("that needs a store of Quadrille's own, and this is a mapped database");
  }
  derivers_for(base()->state->root());
  draft_ = this->engine().is_branch_
               ? storage::Draft::branch_of(base()->state, resources().request_memory())
               : std::make_unique<storage::Draft>(
                     *base()->state, std::min(resources().memory / 16, max_pending_bytes));
}

storage::Workspace WriteTurn::workspace() const {
  return {resources().request_memory(), draft_->database().scratch_directory()};
}

std::shared_ptr<const View> WriteTurn::view() {
  return std::make_shared<const View>(View{draft_->state(), base()->resources});
}

void WriteTurn::derive(const exec::StopSignal& stop) {
  const std::shared_ptr<const storage::State> state = draft_->state();
  const std::vector<const Deriver*> derivers = derivers_for(state->root());
  if (derivers.empty() || (derived_up_to_ != nullptr && derived_up_to_->state == state)) {
    return;
  }
  Derivation derivation{*draft_, derived_up_to_, base()->resources, workspace(), stop};
  derivation.workspace.poll = [&] { stop.poll(); };
  resources().threads.run([&] {
    for (const Deriver* deriver : derivers) {
      deriver->update(derivation);
    }
  });
  derived_up_to_ = view();
}

void WriteTurn::commit(const exec::StopSignal& stop) {
  derive(stop);
  // The view reads the layout, which can fail, and that must be before the commit is durable.
  auto next = std::make_shared<View>(View{draft_->state(), base()->resources});
  next->state = draft_->commit();
  std::shared_ptr<const View> committed = std::move(next);
  const std::lock_guard lock(engine().mutex_);
  engine().view_.swap(committed);
}

}  // namespace quadrille::engine
