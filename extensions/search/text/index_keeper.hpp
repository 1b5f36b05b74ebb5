#pragma once

#include "engine/state/deriver.hpp"

namespace quadrille::search {

/// Keeps the text index current at each commit, and examines it for a check.
class IndexKeeper final : public engine::Deriver {
 public:
  void update(const engine::Derivation& work) const override;
  void check(storage::StoreCheck& check) const override;
};

}  // namespace quadrille::search
