#pragma once

#include "extensions/model/types.hpp"
#include "parser/algebra/query.hpp"

// Building blocks for the queries about entities.
namespace quadrille::model {

using algebra::Pattern;
using algebra::Variable;

/// Binds a variable to entities.
struct Subjects {
  Pattern pattern;
  algebra::VariableTable variables;
  Variable entity{};

  static Subjects listed(const std::vector<Term>& iris);
};

Pattern statement_pattern(Variable subject, const Term& property, algebra::PatternTerm object);
Pattern both(Pattern first, Pattern second);
Pattern optionally(Pattern required, Pattern optional);
Pattern one_of(Variable variable, const std::vector<Term>& terms);
/// Has one solution for each entity of a type or of a subclass.
Pattern instance_of(const StructType& type, Variable entity);
Pattern distinct(Pattern pattern, std::vector<Variable> variables);
Pattern in_graph(const std::optional<Term>& graph, Pattern pattern);

/// Throws RequestError for one that SPARQL would silently let match nothing.
void require_regex(const std::string& pattern, std::string_view flags);

/// The pattern has its Project.
Query as_select(Pattern pattern, algebra::VariableTable variables, std::vector<Variable> selected);

/// A variable that the table does not have yet, with a name that starts so.
Variable fresh_variable(std::string_view hint, algebra::VariableTable& variables);

}  // namespace quadrille::model
