#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "quadrille/query.hpp"

// For tests that look at plans, and that need long texts.
namespace quadrille::testing {

/// Each stage comes before its inputs.
inline std::vector<const PlanNode*> stages_of(const PlanNode& plan) {
  std::vector<const PlanNode*> stages{&plan};
  for (std::size_t next = 0; next < stages.size(); ++next) {
    for (const PlanNode& input : stages[next]->inputs) {
      stages.push_back(&input);
    }
  }
  return stages;
}

inline std::vector<std::string> stage_names(const PlanNode& plan) {
  std::vector<std::string> names;
  for (const PlanNode* stage : stages_of(plan)) {
    names.push_back(stage->name);
  }
  return names;
}

/// The rows that all the stages of an analysed plan produced.
inline std::uint64_t rows_touched(const PlanNode& plan) {
  std::uint64_t rows = 0;
  for (const PlanNode* stage : stages_of(plan)) {
    rows += stage->actual_rows.value_or(0);
  }
  return rows;
}

/// Copies of a text, with `#` replaced by the number of the copy and `%` by the next number.
inline std::string numbered(std::string_view text, std::size_t copies) {
  std::string result;
  for (std::size_t copy = 0; copy < copies; ++copy) {
    for (const char character : text) {
      if (character == '#' || character == '%') {
        result += std::to_string(character == '#' ? copy : copy + 1);
      } else {
        result += character;
      }
    }
  }
  return result;
}

}  // namespace quadrille::testing
