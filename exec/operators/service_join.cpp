#include "exec/operator.hpp"
#include "quadrille/error.hpp"

namespace quadrille::exec {

OperatorPointer make_operator(const planner::ServiceJoin& /*node*/,
                              const Placement& /*placement*/) {
  throw RequestError("SERVICE is not supported");
}

}  // namespace quadrille::exec
