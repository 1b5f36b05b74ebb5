#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

template <typename Base, typename... Derived>
void expect_caught_as() {
  static_assert((std::derived_from<Derived, Base> && ...));
  for (const std::string& message : {std::string(Derived("why").what())...}) {
    EXPECT_EQ(message, "why");
  }
}

TEST(ApiErrors, EachIsCaughtAsItsBase) {
  expect_caught_as<std::runtime_error, Error>();
  expect_caught_as<Error, RequestError, RemoteError, LimitError, CancelledError, IoError,
                   CorruptionError>();
  expect_caught_as<RequestError, WriteRefusedError, ForbiddenError>();
  expect_caught_as<WriteRefusedError, ConflictError>();
  expect_caught_as<IoError, StoreInUseError>();
  static_assert(std::derived_from<SyntaxError, Error>);
  static_assert(std::derived_from<ConstraintError, WriteRefusedError>);
}

TEST(ApiErrors, ASyntaxErrorHasItsPlace) {
  const SyntaxError error("why", SourceLocation{.file = "a.rq", .line = 2, .column = 3}, "text");
  EXPECT_EQ(error.cause(), "why");
  EXPECT_EQ(error.location().line, 2);
  EXPECT_THAT(error.what(), HasSubstr("a.rq:2:3: why"));
}

}  // namespace
}  // namespace api
