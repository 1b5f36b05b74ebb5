#pragma once

#include <memory>
#include <utility>

namespace quadrille::algebra {

/// A value on the heap, copied with its owner, so that a type can contain itself.
template <typename Value>
class Box {
 public:
  Box() : value_(std::make_unique<Value>()) {}
  // NOLINTNEXTLINE(google-explicit-constructor): a box stands for its value.
  Box(Value value) : value_(std::make_unique<Value>(std::move(value))) {}
  Box(const Box& other) : value_(std::make_unique<Value>(*other)) {}
  Box(Box&&) noexcept = default;
  Box& operator=(Box other) noexcept {
    value_.swap(other.value_);
    return *this;
  }
  ~Box() = default;

  Value& operator*() { return *value_; }
  const Value& operator*() const { return *value_; }
  Value* operator->() { return value_.get(); }
  const Value* operator->() const { return value_.get(); }

 private:
  std::unique_ptr<Value> value_;
};

}  // namespace quadrille::algebra
