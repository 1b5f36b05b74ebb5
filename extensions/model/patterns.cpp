#include "extensions/model/patterns.hpp"

#include "engine/state/internals.hpp"
#include "exec/functions/regex.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {

Subjects Subjects::listed(const std::vector<Term>& iris) {
  Subjects subjects;
  subjects.entity = subjects.variables.named("entity");
  subjects.pattern = one_of(subjects.entity, iris);
  return subjects;
}

Pattern statement_pattern(Variable subject, const Term& property, algebra::PatternTerm object) {
  return {algebra::Basic{{{subject, property, std::move(object)}}}};
}

Pattern both(Pattern first, Pattern second) {
  if (!std::holds_alternative<algebra::Join>(first.node)) {
    algebra::Join join;
    join.operands.push_back(std::move(first));
    first = {std::move(join)};
  }
  std::get<algebra::Join>(first.node).operands.push_back(std::move(second));
  return first;
}

Pattern optionally(Pattern required, Pattern optional) {
  return {algebra::LeftJoin{std::move(required), std::move(optional)}};
}

Pattern one_of(Variable variable, const std::vector<Term>& terms) {
  algebra::Values values{{variable}};
  values.rows.reserve(terms.size());
  for (const Term& term : terms) {
    values.rows.push_back({term});
  }
  return {std::move(values)};
}

Pattern instance_of(const StructType& type, Variable entity) {
  algebra::Union classes;
  for (const StructType* each : with_subclasses(type)) {
    classes.operands.push_back(statement_pattern(entity, rdf_term("type"), each->rdf_class));
  }
  return classes.operands.size() == 1 ? std::move(classes.operands.front())
                                      : distinct({std::move(classes)}, {entity});
}

Pattern distinct(Pattern pattern, std::vector<Variable> variables) {
  return {algebra::Distinct{Pattern{algebra::Project{std::move(pattern), std::move(variables)}}}};
}

Pattern in_graph(const std::optional<Term>& graph, Pattern pattern) {
  return graph ? Pattern{algebra::Graph{*graph, std::move(pattern)}} : std::move(pattern);
}

void require_regex(const std::string& pattern, std::string_view flags) {
  if (!exec::Regex(pattern, flags).is_valid()) {
    throw RequestError("the regular expression " + Term::literal(pattern).to_string() +
                       " is malformed");
  }
}

Query as_select(Pattern pattern, algebra::VariableTable variables, std::vector<Variable> selected) {
  return engine::query_of({.variables = std::move(variables),
                           .pattern = std::move(pattern),
                           .selected = std::move(selected)});
}

Variable fresh_variable(std::string_view hint, algebra::VariableTable& variables) {
  std::string name(hint.substr(hint.find_last_of("/#:") + 1));
  std::erase_if(name, [](char character) {
    return std::isalnum(static_cast<unsigned char>(character)) == 0;
  });
  if (name.empty() || variables.find(name)) {
    name += '_' + std::to_string(variables.size());
  }
  return variables.named(name);
}

}  // namespace quadrille::model
