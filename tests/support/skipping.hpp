#pragma once

#include <gtest/gtest.h>

namespace quadrille::testing {

/// Ends the running test as skipped. GTEST_SKIP would leave only the function that it stands in.
[[noreturn]] inline void skip_test(const char* reason) {
  [&] { GTEST_SKIP() << reason; }();
  // GoogleTest takes this one for a result that has been reported already.
  throw ::testing::AssertionException({::testing::TestPartResult::kSkip, nullptr, -1, reason});
}

}  // namespace quadrille::testing
