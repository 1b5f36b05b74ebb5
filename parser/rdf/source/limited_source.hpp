#pragma once

#include <cstdint>

#include "parser/rdf/source/byte_source.hpp"
#include "quadrille/error.hpp"

namespace quadrille::syntax {

/// Throws LimitError rather than give more than so many bytes.
class LimitedSource final : public ByteSource {
 public:
  LimitedSource(std::unique_ptr<ByteSource> inner, std::uint64_t limit, std::string name)
      : inner_(std::move(inner)), limit_(limit), name_(std::move(name)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = inner_->read(buffer);
    if ((given_ += count) > limit_) {
      throw LimitError(name_ + " is past the limit of " + std::to_string(limit_) +
                       " bytes, once it is unpacked");
    }
    return count;
  }

 private:
  std::unique_ptr<ByteSource> inner_;
  std::uint64_t limit_;
  std::string name_;
  std::uint64_t given_ = 0;
};

}  // namespace quadrille::syntax
