#include "storage/commits/block_cache.hpp"

#include <mutex>

#include <boost/unordered/unordered_flat_map.hpp>

namespace quadrille::storage {
namespace {

constexpr std::size_t cache_shards = 32;
constexpr std::size_t cache_line_bytes = 64;

}  // namespace

/// Evicts by the clock algorithm: the hand spares a block once if it was used since the last turn.
class alignas(cache_line_bytes) BlockCache::Shard {
 public:
  std::shared_ptr<const Block> find(PageNumber number) {
    const std::lock_guard lock(mutex_);
    const auto slot = slots_.find(number);
    if (slot == slots_.end()) {
      return nullptr;
    }
    // Writing it again would take the slot out of the other cores' caches.
    if (!slot->second.is_used) {
      slot->second.is_used = true;
    }
    // The count and the start of the block then come from memory together.
    __builtin_prefetch(reinterpret_cast<const char*>(slot->second.block.get()) + cache_line_bytes);
    return slot->second.block;
  }

  void insert(PageNumber number, std::shared_ptr<const Block> block, std::size_t capacity) {
    const std::size_t bytes = block->memory();
    const std::lock_guard lock(mutex_);
    if (bytes > capacity || slots_.contains(number)) {
      return;
    }
    while (bytes_ + bytes > capacity) {
      hand_ = (hand_ + 1) % dial_.size();
      if (const auto slot = slots_.find(dial_[hand_].number);
          !std::exchange(slot->second.is_used, false)) {
        remove(slot);
      }
    }
    slots_.emplace(number, Slot{std::move(block), static_cast<std::uint32_t>(dial_.size())});
    dial_.push_back({number, bytes});
    bytes_ += bytes;
  }

  void erase(PageNumber number) {
    const std::lock_guard lock(mutex_);
    if (const auto slot = slots_.find(number); slot != slots_.end()) {
      remove(slot);
    }
  }

 private:
  /// All that a hit needs.
  struct Slot {
    std::shared_ptr<const Block> block;
    std::uint32_t place = 0;  // On the dial.
    bool is_used = false;
  };
  using Slots = boost::unordered_flat_map<PageNumber, Slot>;

  struct Mark {
    PageNumber number;
    std::size_t bytes;
  };

  void remove(Slots::iterator slot) {
    const std::uint32_t place = slot->second.place;
    bytes_ -= dial_[place].bytes;
    dial_[place] = dial_.back();
    slots_.at(dial_[place].number).place = place;
    dial_.pop_back();
    slots_.erase(slot);
  }

  std::mutex mutex_;
  Slots slots_;
  std::vector<Mark> dial_;
  std::size_t hand_ = 0;
  std::size_t bytes_ = 0;
};

BlockCache::BlockCache(std::size_t capacity_bytes)
    : shard_capacity_(capacity_bytes / cache_shards), shards_(cache_shards) {}

BlockCache::~BlockCache() = default;

BlockCache::Shard& BlockCache::shard_of(PageNumber number) {
  return shards_[static_cast<std::uint64_t>(number) % cache_shards];
}

std::shared_ptr<const Block> BlockCache::find(PageNumber number) {
  return shard_of(number).find(number);
}

void BlockCache::insert(PageNumber number, std::shared_ptr<const Block> block) {
  shard_of(number).insert(number, std::move(block), shard_capacity_);
}

void BlockCache::erase(PageNumber number) {
  shard_of(number).erase(number);
}

}  // namespace quadrille::storage
