#include "parser/rdf/source/decompressing_source.hpp"

#include <algorithm>
#include <vector>

#include "quadrille/error.hpp"

namespace quadrille::syntax {
namespace {

constexpr std::size_t compressed_buffer_bytes = std::size_t{128} << 10;
constexpr std::size_t max_decompressed_bytes = std::size_t{1} << 30;

class DecompressingSource final : public ByteSource {
 public:
  DecompressingSource(std::unique_ptr<ByteSource> compressed,
                      std::unique_ptr<Decompressor> decompressor, std::string description)
      : compressed_(std::move(compressed)),
        decompressor_(std::move(decompressor)),
        description_(std::move(description)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t size = std::min(buffer.size(), max_decompressed_bytes);
    std::span<char> room = buffer.first(size);
    while (room.size() == size && (inside_member_ || start_member())) {
      // Even without input, the library may have output left.
      const bool had_input = has_input();
      try {
        inside_member_ = !decompressor_->decompress(pending_, room);
      } catch (const DamageError& damage) {
        throw RequestError(description_ + " is damaged: " + damage.what());
      }
      if (inside_member_ && !had_input && room.size() == size) {
        throw RequestError(description_ + " ends early, so the file is truncated");
      }
    }
    return size - room.size();
  }

 private:
  bool has_input() {
    if (pending_.empty()) {
      pending_ = std::span(input_).first(compressed_->read(input_));
    }
    return !pending_.empty();
  }

  // Zeros may pad a member to a block size, and gzip itself passes over them.
  bool start_member() {
    while (has_input() && pending_.front() == '\0') {
      pending_ = pending_.subspan(1);
    }
    return !pending_.empty();
  }

  std::unique_ptr<ByteSource> compressed_;
  std::unique_ptr<Decompressor> decompressor_;
  std::string description_;
  std::vector<char> input_ = std::vector<char>(compressed_buffer_bytes);
  std::span<char> pending_;
  bool inside_member_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> decompress(std::unique_ptr<ByteSource> compressed,
                                       std::unique_ptr<Decompressor> decompressor,
                                       std::string description) {
  return std::make_unique<DecompressingSource>(std::move(compressed), std::move(decompressor),
                                               std::move(description));
}

}  // namespace quadrille::syntax
