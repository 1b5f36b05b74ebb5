#include "apps/server/routes/plan_json.hpp"

#include <cmath>
#include <limits>
#include <ostream>
#include <utility>

#include <fmt/core.h>

#include "apps/notation/json.hpp"
#include "apps/notation/text.hpp"

namespace quadrille::server {

void write_plan_json(std::ostream& out, const PlanNode& plan) {
  // The estimate for a long cross product overflows, and JSON has no infinity.
  const double estimate = std::fmin(plan.estimated_rows, std::numeric_limits<double>::max());
  out << fmt::format(R"({{"name": {}, "detail": {}, "estimated_rows": {})",
                     notation::json_string(plan.name),
                     notation::json_string(notation::valid_utf8(plan.detail)), estimate);
  if (plan.actual_rows) {
    out << fmt::format(R"(, "actual_rows": {})", *plan.actual_rows);
  }
  if (plan.seconds) {
    out << fmt::format(R"(, "seconds": {})", *plan.seconds);
  }
  out << R"(, "inputs": [)";
  for (const char* separator = ""; const PlanNode& input : plan.inputs) {
    out << std::exchange(separator, ", ");
    write_plan_json(out, input);
  }
  out << "]}";
}

}  // namespace quadrille::server
