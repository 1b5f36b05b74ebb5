#pragma once

#include <gmock/gmock.h>

#include "quadrille/model.hpp"
#include "tests/support/text_store.hpp"

#ifdef QUADRILLE_WITH_INFER
#include "quadrille/infer.hpp"
#endif

namespace quadrille::testing {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

inline Term example(const std::string& name) {
  return Term::iri("http://example.org/" + name);
}

/// The message with which some work fails.
template <typename Failure = RequestError>
std::string failure_of(const auto& work) {
  try {
    work();
  } catch (const Failure& failure) {
    return failure.what();
  }
  return "no failure";
}

inline void expect_misfit(const std::string& resource, const std::string& property,
                          const auto& work) {
  EXPECT_THAT(failure_of<model::MappingError>(work),
              ::testing::AllOf(HasSubstr(example(resource).to_string()),
                               HasSubstr(example(property).to_string())));
}

}  // namespace quadrille::testing
