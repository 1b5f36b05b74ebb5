#pragma once

#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "exec/functions/library.hpp"
#include "tests/rdf/term_notation.hpp"

namespace quadrille::testing {

/// The arguments of a call and then its result, in the notation of term_notation.hpp.
using Call = std::vector<std::string_view>;

inline std::optional<rdf::Value> call(algebra::Function function,
                                      const std::vector<rdf::Value>& arguments) {
  exec::FunctionContext context;
  return exec::find_function(function, arguments.size())(arguments, context);
}

inline void expect_calls(algebra::Function function, std::initializer_list<Call> calls) {
  for (const Call& row : calls) {
    std::vector<rdf::Value> arguments;
    for (const std::string_view notation : std::span(row).first(row.size() - 1)) {
      arguments.push_back(value(notation));
    }
    EXPECT_EQ(shown(call(function, arguments)), expected(row.back()))
        << spelling(function) << ' ' << ::testing::PrintToString(row);
  }
}

}  // namespace quadrille::testing
