#pragma once

#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>

namespace quadrille::detail {

/// Makes a single-pass range of a stream that has `std::optional<Item> next()`.
template <typename Stream, typename Item>
class StreamIterator {
 public:
  using value_type = Item;
  using difference_type = std::ptrdiff_t;

  StreamIterator() = default;
  explicit StreamIterator(Stream& stream) : stream_(&stream) { ++*this; }

  const Item& operator*() const { return item_; }
  const Item* operator->() const { return &item_; }
  StreamIterator& operator++() {
    if (std::optional<Item> next = stream_->next()) {
      item_ = std::move(*next);
    } else {
      stream_ = nullptr;
    }
    return *this;
  }
  void operator++(int) { ++*this; }
  bool operator==(std::default_sentinel_t /*end*/) const { return stream_ == nullptr; }

 private:
  Stream* stream_ = nullptr;
  Item item_;
};

}  // namespace quadrille::detail
