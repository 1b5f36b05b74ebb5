#pragma once

#include <memory>
#include <vector>

#include "storage/block.hpp"

namespace quadrille::storage {

/// The pages in memory, shared by all snapshots and threads. Pages never change and numbers are
/// never reused, so nothing in it goes stale.
class BlockCache {
 public:
  explicit BlockCache(std::size_t capacity_bytes);
  ~BlockCache();

  /// Null if the page is not here.
  [[nodiscard]] std::shared_ptr<const Block> find(PageNumber number);
  void insert(PageNumber number, std::shared_ptr<const Block> block);
  void erase(PageNumber number);

 private:
  class Shard;

  Shard& shard_of(PageNumber number);

  std::size_t shard_capacity_;
  std::vector<Shard> shards_;
};

}  // namespace quadrille::storage
