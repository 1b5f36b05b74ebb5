#include "parser/algebra/sparql_writer.hpp"

#include <algorithm>
#include <utility>

#include "parser/algebra/print.hpp"
#include "parser/algebra/traverse.hpp"
#include "quadrille/error.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::algebra {
namespace {

constexpr std::string_view no_solution = "{ FILTER (false) } ";

/// A start that no variable's name has.
std::string free_stem(const VariableTable& variables) {
  std::string stem = "_v";
  for (std::size_t index = 0; index < variables.size(); ++index) {
    while (variables.name(static_cast<Variable>(index)).starts_with(stem)) {
      stem += '_';
    }
  }
  return stem;
}

bool is_variable_or_iri(const PatternTerm& term) {
  const auto* constant = std::get_if<Term>(&term);
  return constant != nullptr ? constant->is_iri() && is_nameable(*constant)
                             : std::holds_alternative<Variable>(term);
}

/// A constant that has replaced a variable may be unfit for its place.
bool can_match(const TriplePattern& triple) {
  const auto is_fit = [](const PatternTerm& term) {
    const auto* constant = std::get_if<Term>(&term);
    const auto* parts = std::get_if<Box<TriplePattern>>(&term);
    return (constant == nullptr || is_nameable(*constant)) &&
           (parts == nullptr || can_match(**parts));
  };
  return is_fit(triple.subject) && is_variable_or_iri(triple.predicate) && is_fit(triple.object);
}

/// Steps past the pattern's top node if it is a `Modifier`, and returns that.
template <typename Modifier>
const Modifier* step_past(const Pattern*& pattern) {
  const auto* modifier = std::get_if<Modifier>(&pattern->node);
  pattern = modifier != nullptr ? &*modifier->input : pattern;
  return modifier;
}

template <typename... Nodes>
bool is_any_node_of(const Pattern& pattern) {
  return (std::holds_alternative<Nodes>(pattern.node) || ...);
}

}  // namespace

bool is_nameable(const Term& term) {
  if (term.is_triple() &&
      (!is_nameable(term.as_triple().subject) || !is_nameable(term.as_triple().object))) {
    return false;
  }
  return !term.is_blank_node() && (term.is_literal() || !rdf::why_malformed(term));
}

void require_nameable(const Term& term) {
  if (!is_nameable(term)) {
    throw RequestError("cannot send " + term.to_string() +
                       " to an endpoint, since SPARQL has no way to name it");
  }
}

SparqlWriter::SparqlWriter(const VariableTable& variables) : original_(variables) {
  const std::string stem = free_stem(variables);
  for (std::size_t index = 0; index < variables.size(); ++index) {
    // These marks are in the names that the parser and the planner make up.
    const std::string& name = variables.name(static_cast<Variable>(index));
    names_.named(name.find_first_of("#'") == std::string::npos ? name
                                                               : stem + std::to_string(index));
  }
  never_bound_ = names_.named(stem);
}

std::string SparqlWriter::group(const Pattern& pattern) {
  const bool is_subquery = is_any_node_of<Group, OrderBy, Project, Distinct, Slice>(pattern);
  return is_subquery ? elements(pattern) : "{ " + elements(pattern) + "} ";
}

std::string SparqlWriter::select(const Pattern& pattern, const std::string& clauses) {
  const Pattern* core = &pattern;
  const auto* slice = step_past<Slice>(core);
  const auto* distinct = step_past<Distinct>(core);
  const auto* project = step_past<Project>(core);
  const auto* order = step_past<OrderBy>(core);
  std::string text = distinct != nullptr ? "SELECT DISTINCT " : "SELECT ";
  text += variable_list(project != nullptr ? project->variables : in_scope_variables(*core));
  text += clauses + "WHERE " + group(*core);
  if (order != nullptr) {
    text += "ORDER BY ";
    for (const OrderKey& key : order->keys) {
      text += (key.descending ? "DESC(" : "ASC(") + expression(key.expression) + ") ";
    }
  }
  if (slice != nullptr) {
    text += slice->offset > 0 ? "OFFSET " + std::to_string(slice->offset) + ' ' : "";
    text += slice->limit ? "LIMIT " + std::to_string(*slice->limit) + ' ' : "";
  }
  return text;
}

std::string SparqlWriter::variable_list(std::span<const Variable> variables) const {
  std::string text;
  for (const Variable variable : variables.empty() ? std::span(&never_bound_, 1) : variables) {
    text += term(variable) + ' ';
  }
  return text;
}

std::string SparqlWriter::term(const PatternTerm& term) const {
  if (const auto* constant = std::get_if<Term>(&term)) {
    require_nameable(*constant);
  }
  return to_string(term, names_, {});
}

std::string SparqlWriter::take_prologue() {
  return base_.empty() ? "" : "BASE <" + std::exchange(base_, {}) + "> ";
}

std::string SparqlWriter::elements(const Pattern& pattern) {
  return std::visit(
      [&](const auto& node) {
        if constexpr (requires { this->write(node); }) {
          return this->write(node);
        } else {
          return "{ " + select(pattern) + "} ";
        }
      },
      pattern.node);
}

std::string SparqlWriter::leading_elements(const Pattern& pattern) {
  return is_any_node_of<Filter>(pattern) ? group(pattern) : elements(pattern);
}

std::string SparqlWriter::write(const Basic& basic) const {
  if (!std::ranges::all_of(basic.triples, can_match)) {
    return std::string(no_solution);
  }
  std::string text;
  for (const TriplePattern& triple : basic.triples) {
    text += to_string(triple, names_, {}) + " . ";
  }
  return text;
}

std::string SparqlWriter::write(const PathPattern& path) const {
  return term(path.subject) + ' ' + to_string(path.path, names_, {}) + ' ' + term(path.object) +
         " . ";
}

std::string SparqlWriter::write(const Values& values) const {
  std::string text = "VALUES ( " + variable_list(values.variables) + ") { ";
  for (const auto& row : values.rows) {
    text += row.empty() ? "( UNDEF " : "( ";
    for (const std::optional<Term>& value : row) {
      text += (value ? term(*value) : "UNDEF") + ' ';
    }
    text += ") ";
  }
  return text + "} ";
}

std::string SparqlWriter::write(const Join& join) {
  std::string text;
  for (const Pattern& operand : join.operands) {
    // These would take in what precedes them.
    const bool is_open = is_any_node_of<Join, LeftJoin, Minus, Filter, Extend>(operand);
    text += is_open ? group(operand) : elements(operand);
  }
  return text;
}

std::string SparqlWriter::write(const Union& alternatives) {
  std::string text;
  for (const Pattern& operand : alternatives.operands) {
    text += (text.empty() ? "" : "UNION ") + group(operand);
  }
  return text;
}

std::string SparqlWriter::write(const LeftJoin& join) {
  return leading_elements(*join.left) + "OPTIONAL { " + leading_elements(*join.right) +
         filters(join.conditions) + "} ";
}

std::string SparqlWriter::write(const Minus& minus) {
  return leading_elements(*minus.left) + "MINUS " + group(*minus.right);
}

std::string SparqlWriter::write(const Filter& filter) {
  return leading_elements(*filter.input) + filters(filter.conditions);
}

std::string SparqlWriter::write(const Extend& extend) {
  return leading_elements(*extend.input) + "BIND (" + expression(extend.expression) + " AS " +
         term(extend.variable) + ") ";
}

std::string SparqlWriter::write(const Graph& graph) {
  return is_variable_or_iri(graph.name) ? "GRAPH " + term(graph.name) + ' ' + group(*graph.input)
                                        : std::string(no_solution);
}

std::string SparqlWriter::write(const Service& service) {
  if (!is_variable_or_iri(service.endpoint)) {
    throw RequestError("the endpoint of a SERVICE is an IRI, not " + term(service.endpoint));
  }
  return (service.silent ? "SERVICE SILENT " : "SERVICE ") + term(service.endpoint) + ' ' +
         group(*service.input);
}

std::string SparqlWriter::write(const Group& grouping) {
  const std::string keys = grouping.keys.empty() ? "" : variable_list(grouping.keys);
  std::string text = "{ SELECT " + keys;
  bool compares_solutions = false;
  for (Aggregate aggregate : grouping.aggregates) {
    if (aggregate.argument) {
      restore_source_form(*aggregate.argument);
    }
    compares_solutions = compares_solutions || (aggregate.distinct && !aggregate.argument);
    text += '(' +
            to_string(aggregate, names_, {}, [&](const Pattern& test) { return group(test); }) +
            " AS " + term(aggregate.result) + ") ";
  }
  // A pattern's blank nodes have become variables, which COUNT(DISTINCT *) must not see.
  std::vector<Variable> visible = in_scope_variables(*grouping.input);
  const auto is_blank_node = [&](Variable variable) {
    return original_.is_hidden(variable) && std::ranges::count(grouping.keys, variable) == 0;
  };
  const bool must_hide = compares_solutions && std::erase_if(visible, is_blank_node) > 0;
  text +=
      "WHERE " + (must_hide ? group({Project{*grouping.input, visible}}) : group(*grouping.input));
  return text + (keys.empty() ? "" : "GROUP BY " + keys) + "} ";
}

std::string SparqlWriter::filters(const std::vector<Expression>& conditions) {
  std::string text;
  for (const Expression& condition : conditions) {
    text += "FILTER (" + expression(condition) + ") ";
  }
  return text;
}

std::string SparqlWriter::expression(Expression expression) {
  restore_source_form(expression);
  return to_string(expression, names_, {}, [&](const Pattern& test) { return group(test); });
}

/// Undoes what the parser and the planner have done to calls that SPARQL could not then spell.
void SparqlWriter::restore_source_form(Expression& expression) {
  if (auto* call = std::get_if<Call>(&expression.node)) {
    if (call->function == Function::bound &&
        std::holds_alternative<Term>(call->arguments.front().node)) {
      expression.node = Term::literal(true);
    } else if (call->function == Function::iri && call->arguments.size() == 2) {
      base_ = std::get<Term>(call->arguments.back().node).value();
      call->arguments.pop_back();
    } else if (call->function == Function::bnode && call->arguments.size() == 2) {
      call->arguments.pop_back();
    }
  } else if (const auto* constant = std::get_if<Term>(&expression.node)) {
    require_nameable(*constant);
  }
  for_each_argument(expression, [&](Expression& argument) { restore_source_form(argument); });
}

}  // namespace quadrille::algebra
