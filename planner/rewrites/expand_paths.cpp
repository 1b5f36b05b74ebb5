#include "planner/analysis/analysis.hpp"
#include "planner/rewrites/rewrites.hpp"

namespace quadrille::planner {
namespace {

using algebra::Path;

algebra::Pattern expand_path(const algebra::PatternTerm& subject, const Path& path,
                             const algebra::PatternTerm& object, algebra::VariableTable& variables);

algebra::Pattern expand_negated_set(const algebra::PatternTerm& subject, const Path& path,
                                    const algebra::PatternTerm& object,
                                    algebra::VariableTable& variables) {
  const Variable predicate = variables.hidden("predicate");
  algebra::Call is_excluded{algebra::Function::in, {{predicate}}};
  for (const Term& iri : path.iris) {
    is_excluded.arguments.push_back({iri});
  }
  return {algebra::Filter{algebra::Pattern{algebra::Basic{{{subject, predicate, object}}}},
                          {{algebra::Call{algebra::Function::logical_not, {{is_excluded}}}}}}};
}

algebra::Pattern expand_sequence(const algebra::PatternTerm& subject, const Path& path,
                                 const algebra::PatternTerm& object,
                                 algebra::VariableTable& variables) {
  algebra::Join steps;
  algebra::PatternTerm from = subject;
  for (const Path& step : path.operands) {
    const bool is_last = &step == &path.operands.back();
    algebra::PatternTerm to = is_last ? object : algebra::PatternTerm(variables.hidden("step"));
    steps.operands.push_back(expand_path(from, step, to, variables));
    from = std::move(to);
  }
  return {std::move(steps)};
}

algebra::Pattern expand_path(const algebra::PatternTerm& subject, const Path& path,
                             const algebra::PatternTerm& object,
                             algebra::VariableTable& variables) {
  switch (path.kind) {
    case Path::Kind::link:
      return {algebra::Basic{{{subject, path.iris.front(), object}}}};
    case Path::Kind::negated_set:
      return expand_negated_set(subject, path, object, variables);
    case Path::Kind::inverse:
      return expand_path(object, path.operands.front(), subject, variables);
    case Path::Kind::sequence:
      return expand_sequence(subject, path, object, variables);
    case Path::Kind::alternative: {
      algebra::Union branches;
      for (const Path& branch : path.operands) {
        branches.operands.push_back(expand_path(subject, branch, object, variables));
      }
      return {std::move(branches)};
    }
    default:
      return {algebra::PathPattern{subject, path, object}};
  }
}

}  // namespace

void expand_paths(algebra::Pattern& pattern, algebra::VariableTable& variables) {
  for_each_pattern(pattern, [&](algebra::Pattern& node) {
    if (const auto* path = std::get_if<algebra::PathPattern>(&node.node)) {
      node = expand_path(path->subject, path->path, path->object, variables);
    }
  });
}

}  // namespace quadrille::planner
