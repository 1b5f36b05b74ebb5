#include "dictionary/new_terms.hpp"

namespace quadrille::dictionary {
namespace {

using Slot = FingerprintTable::Slot;

constexpr std::size_t slots_per_block = 128;
constexpr std::size_t terms_per_filter_word = 5;

std::uint64_t filter_bits(const Fingerprint& fingerprint) {
  std::uint64_t bits = 0;
  for (unsigned shift = 0; shift < 30; shift += 6) {
    bits |= std::uint64_t{1} << (fingerprint.low >> shift & 63U);
  }
  return bits;
}

std::size_t filter_word(const Fingerprint& fingerprint, std::size_t words) {
  return static_cast<std::size_t>(static_cast<__uint128_t>(fingerprint.high) * words >> 64U);
}

}  // namespace

void NewTerms::add(const Fingerprint& fingerprint, Id id) {
  // While the table doubles, the old and the new are both in memory.
  if (recent_.is_full() && recent_.memory() * 3 > workspace_.memory) {
    spill();
  }
  recent_.add(fingerprint, id);
}

void NewTerms::spill() {
  if (!file_.is_open()) {
    file_ = storage::FileDescriptor::temporary(workspace_.scratch_directory);
  }
  const std::vector<Slot> slots = recent_.take_sorted();
  file_.append(std::as_bytes(std::span(slots)));

  const std::uint64_t begin = runs_.empty() ? 0 : runs_.back().slots.end;
  Run& run = runs_.emplace_back(Run{.slots = {begin, begin + slots.size()}});
  run.filter.resize(slots.size() / terms_per_filter_word + 1);
  for (std::size_t index = 0; index < slots.size(); ++index) {
    const Fingerprint& fingerprint = slots[index].fingerprint;
    run.filter[filter_word(fingerprint, run.filter.size())] |= filter_bits(fingerprint);
    if (index % slots_per_block == 0) {
      run.fences.push_back(fingerprint);
    }
  }
}

Id NewTerms::find_spilled(const Fingerprint& fingerprint) {
  const std::uint64_t bits = filter_bits(fingerprint);
  for (std::size_t index = runs_.size(); index-- > 0;) {
    const Run& run = runs_[index];
    if ((run.filter[filter_word(fingerprint, run.filter.size())] & bits) != bits) {
      continue;
    }
    if (const Id id = find_in(run, fingerprint); id != no_id) {
      // A term that came again is likely to come once more.
      add(fingerprint, id);
      return id;
    }
  }
  return no_id;
}

Id NewTerms::find_in(const Run& run, const Fingerprint& fingerprint) const {
  const auto fence = std::upper_bound(run.fences.begin() + 1, run.fences.end(), fingerprint) - 1;
  const std::uint64_t first =
      run.slots.begin + static_cast<std::uint64_t>(fence - run.fences.begin()) * slots_per_block;
  std::array<Slot, slots_per_block> buffer;
  const std::span block(buffer.data(), std::min(slots_per_block, run.slots.end - first));
  file_.read_at(first * sizeof(Slot), std::as_writable_bytes(block));
  const auto slot = std::partition_point(
      block.begin(), block.end(), [&](const Slot& held) { return held.fingerprint < fingerprint; });
  return slot != block.end() && slot->fingerprint == fingerprint ? slot->id : no_id;
}

}  // namespace quadrille::dictionary
