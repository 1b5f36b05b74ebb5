#pragma once

#include <memory>

#include "storage/block.hpp"
#include "storage/pages/patch.hpp"

namespace quadrille::storage {

/// A part of a sorted table's tree: a Page or a Directory. Each is made from the bytes of a whole
/// page and, if it is stored as a patch, that patch.
class Node : public Block {
 public:
  explicit Node(std::unique_ptr<const Patch> patch) : patch_(std::move(patch)) {}

  /// Null if it is stored whole.
  [[nodiscard]] const Patch* patch() const { return patch_.get(); }
  /// What a splice makes of its rows, which for a directory are its entries. They are all new.
  [[nodiscard]] virtual Splice flatten(const Splice& splice) const = 0;

 protected:
  [[nodiscard]] std::size_t patch_memory() const {
    return patch_ != nullptr ? patch_->memory() : 0;
  }

 private:
  std::unique_ptr<const Patch> patch_;
};

}  // namespace quadrille::storage
