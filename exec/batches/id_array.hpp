#pragma once

#include <algorithm>
#include <utility>

#include "storage/id.hpp"

namespace quadrille::exec {

/// A growing array of ids. A large one is remapped where a vector would be copied, so that a query
/// neither holds the ids twice nor goes long without polling.
class IdArray {
 public:
  IdArray() = default;
  IdArray(IdArray&& other) noexcept { *this = std::move(other); }
  IdArray& operator=(IdArray&& other) noexcept {
    std::swap(ids_, other.ids_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }
  ~IdArray();

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  [[nodiscard]] Id* data() { return ids_; }
  [[nodiscard]] const Id* data() const { return ids_; }
  [[nodiscard]] const Id* begin() const { return ids_; }
  [[nodiscard]] const Id* end() const { return ids_ + size_; }
  [[nodiscard]] Id* begin() { return ids_; }
  [[nodiscard]] Id* end() { return ids_ + size_; }
  Id& operator[](std::size_t index) { return ids_[index]; }
  const Id& operator[](std::size_t index) const { return ids_[index]; }

  /// New ids are unspecified.
  void resize(std::size_t size) {
    if (size > capacity_) {
      grow(std::max(size, capacity_ + capacity_ / 2 + 8));
    }
    size_ = size;
  }

  void push_back(Id id) {
    resize(size_ + 1);
    ids_[size_ - 1] = id;
  }

 private:
  void grow(std::size_t capacity);

  Id* ids_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace quadrille::exec
