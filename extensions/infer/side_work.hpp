#pragma once

#include "extensions/infer/evaluation/inferences.hpp"
#include "extensions/infer/stored_rules.hpp"

namespace quadrille::infer {

/// Reasoning for a reader, on a branch of a view that has rules.
class SideWork {
 public:
  SideWork(const engine::View& view, const exec::StopSignal& stop);
  SideWork(const SideWork&) = delete;
  SideWork& operator=(const SideWork&) = delete;
  ~SideWork() = default;

  Inferences& inferences() { return inferences_; }

 private:
  std::unique_ptr<storage::Draft> draft_;
  engine::Derivation work_;
  Inferences inferences_;
};

/// The backward rules for qd:directType and its kin.
const Program& direct_relations();

}  // namespace quadrille::infer
