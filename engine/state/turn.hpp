#pragma once

#include <functional>
#include <memory>

#include "engine/state/deriver.hpp"
#include "engine/state/engine.hpp"
#include "storage/commits/draft.hpp"
#include "storage/workspace.hpp"

namespace quadrille::engine {

/// The right to write the next commit, which one holder has at a time.
class Turn {
 public:
  /// Waits for it. Throws WriteRefusedError where Store::begin says, and what `poll` throws.
  Turn(std::shared_ptr<Engine> engine, const std::function<void()>& poll);
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();

  [[nodiscard]] Engine& engine() const { return *engine_; }
  /// The last commit, which the turn began from.
  [[nodiscard]] const std::shared_ptr<const View>& base() const { return base_; }

 private:
  std::shared_ptr<Engine> engine_;
  std::shared_ptr<const View> base_;
};

/// A turn with a draft of the next commit, which is discarded unless it commits.
class WriteTurn : public Turn {
 public:
  /// Also throws WriteRefusedError for an external store.
  WriteTurn(std::shared_ptr<Engine> engine, const std::function<void()>& poll);

  storage::Draft& draft() { return *draft_; }
  [[nodiscard]] const Resources& resources() const { return *base()->resources; }
  /// With the memory of one request.
  [[nodiscard]] storage::Workspace workspace() const;

  /// What has been written so far.
  std::shared_ptr<const View> view();

  /// Brings what extensions derive up to date with that.
  void derive(const exec::StopSignal& stop);
  /// The view that derive() last ended with, which is null once its data has been dropped.
  std::shared_ptr<const View>& derived_up_to() { return derived_up_to_; }

  /// Derives, and commits. Nothing else may be called afterwards.
  void commit(const exec::StopSignal& stop);

 private:
  std::unique_ptr<storage::Draft> draft_;
  // It must end before the draft, or it would keep the pages of one that is discarded.
  std::shared_ptr<const View> derived_up_to_;
};

}  // namespace quadrille::engine
