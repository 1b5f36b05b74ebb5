#include "exec/keys/dense_keys.hpp"

namespace quadrille::exec {

std::size_t DenseKeys::add_block(Id id) {
  constexpr std::size_t places_per_block = 3;
  if (places_per_block * (numbers_.size() / block_size) > blocks_.size()) {
    --hash_shift_;
    for (const Block& block : std::exchange(blocks_, std::vector<Block>(2 * blocks_.size()))) {
      if (block.first != 0) {
        blocks_[place_of(Id{block.high_bits << block_bits})] = block;
      }
    }
  }
  const std::size_t first = numbers_.size();
  numbers_.resize(first + block_size, no_row);
  blocks_[place_of(id)] = {bits_of(id) >> block_bits, first};
  return first;
}

}  // namespace quadrille::exec
