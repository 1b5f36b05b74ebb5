#pragma once

#include <coroutine>
#include <exception>
#include <utility>

#include "exec/batches/batch.hpp"

namespace quadrille::exec {

/// A stream of batches from a coroutine, which runs only as far as it is read. The reader may
/// change a batch, and has it until it asks for the next. Empty batches are left out.
class [[nodiscard]] Batches {
 public:
  // NOLINTNEXTLINE(readability-identifier-naming): the language fixes this name.
  struct promise_type {
    struct Pause {
      bool is_skipped;

      [[nodiscard]] bool await_ready() const noexcept { return is_skipped; }
      void await_suspend(std::coroutine_handle<> /*coroutine*/) const noexcept {}
      void await_resume() const noexcept {}
    };

    Batch* current = nullptr;
    std::exception_ptr failure;

    Batches get_return_object() { return Batches(Handle::from_promise(*this)); }
    static std::suspend_always initial_suspend() noexcept { return {}; }
    static std::suspend_always final_suspend() noexcept { return {}; }
    Pause yield_value(Batch& batch) noexcept {
      current = &batch;
      return {batch.size() == 0};
    }
    void return_void() noexcept {}
    void unhandled_exception() noexcept { failure = std::current_exception(); }
  };

  /// An empty stream.
  Batches() = default;
  Batches(Batches&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  Batches& operator=(Batches&& other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }
  ~Batches() {
    if (handle_) {
      handle_.destroy();
    }
  }

  /// Null at the end. After an exception, it throws that again.
  Batch* next() {
    if (!handle_) {
      return nullptr;
    }
    if (!handle_.done()) {
      handle_.resume();
    }
    if (handle_.promise().failure) {
      std::rethrow_exception(handle_.promise().failure);
    }
    return handle_.done() ? nullptr : handle_.promise().current;
  }

 private:
  using Handle = std::coroutine_handle<promise_type>;

  explicit Batches(Handle handle) : handle_(handle) {}

  Handle handle_;
};

}  // namespace quadrille::exec
