#include "storage/block_cache.hpp"

#include <mutex>

#include <boost/unordered/unordered_flat_map.hpp>

namespace quadrille::storage {
namespace {

constexpr std::size_t cache_shards = 32;

}  // namespace

/// Evicts by the clock algorithm: the hand spares a block once if it was used since the last turn.
class alignas(64) BlockCache::Shard {
 public:
  std::shared_ptr<const Block> find(PageNumber number) {
    const std::lock_guard lock(mutex_);
    const auto place = places_.find(number);
    if (place == places_.end()) {
      return nullptr;
    }
    Slot& slot = slots_[place->second];
    slot.used = true;
    return slot.block;
  }

  void insert(PageNumber number, std::shared_ptr<const Block> block, std::size_t capacity) {
    const std::size_t bytes = block->memory();
    const std::lock_guard lock(mutex_);
    if (bytes > capacity || places_.contains(number)) {
      return;
    }
    while (bytes_ + bytes > capacity) {
      hand_ = (hand_ + 1) % slots_.size();
      if (!std::exchange(slots_[hand_].used, false)) {
        remove(hand_);
      }
    }
    slots_.push_back({number, std::move(block), bytes});
    places_.emplace(number, slots_.size() - 1);
    bytes_ += bytes;
  }

  void erase(PageNumber number) {
    const std::lock_guard lock(mutex_);
    if (const auto place = places_.find(number); place != places_.end()) {
      remove(place->second);
    }
  }

 private:
  struct Slot {
    PageNumber number;
    std::shared_ptr<const Block> block;
    std::size_t bytes;
    bool used = false;
  };

  void remove(std::size_t place) {
    std::swap(slots_[place], slots_.back());
    places_[slots_[place].number] = place;
    places_.erase(slots_.back().number);
    bytes_ -= slots_.back().bytes;
    slots_.pop_back();
  }

  std::mutex mutex_;
  boost::unordered_flat_map<PageNumber, std::size_t> places_;
  std::vector<Slot> slots_;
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
