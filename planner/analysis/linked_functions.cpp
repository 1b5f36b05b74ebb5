#include "planner/analysis/linked_functions.hpp"

#include <algorithm>

#include "quadrille/error.hpp"

namespace quadrille::planner {
namespace {

std::vector<LinkedFunction>& linked_functions() {
  static std::vector<LinkedFunction> functions;
  return functions;
}

}  // namespace

void enlist_function(const LinkedFunction& function) {
  linked_functions().push_back(function);
}

const LinkedFunction* find_linked_function(const algebra::IriCall& call) {
  const auto found = std::ranges::find(linked_functions(), call.iri, &LinkedFunction::iri);
  if (found == linked_functions().end()) {
    return nullptr;
  }
  if (found->arguments != call.arguments.size()) {
    throw RequestError("the function <" + call.iri + "> takes " + std::to_string(found->arguments) +
                       (found->arguments == 1 ? " argument" : " arguments"));
  }
  return &*found;
}

}  // namespace quadrille::planner
