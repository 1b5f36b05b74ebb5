#include "exec/context/stop_signal.hpp"

#include "quadrille/error.hpp"

namespace quadrille::exec {

void StopSignal::fail() const {
  if (token_.stop_requested()) {
    throw CancelledError("the request was cancelled");
  }
  throw CancelledError("the request ran past its timeout of " + std::to_string(timeout_->count()) +
                       " ms");
}

}  // namespace quadrille::exec
