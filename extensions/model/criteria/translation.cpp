// From criteria to the algebra.

#include "extensions/model/criteria/translation.hpp"

#include "extensions/model/criteria/paths.hpp"
#include "parser/algebra/print.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/xsd/datatype.hpp"

namespace quadrille::model {
namespace {

using algebra::Function;
using Formula = algebra::Expression;

Function function_named(std::string_view name) {
  static const std::map<std::string_view, Function> operators{
      {"==", Function::equal},       {"!=", Function::not_equal},
      {"<", Function::less},         {"<=", Function::less_or_equal},
      {">", Function::greater},      {">=", Function::greater_or_equal},
      {"+", Function::add},          {"-", Function::subtract},
      {"*", Function::multiply},     {"/", Function::divide},
      {"&&", Function::logical_and}, {"||", Function::logical_or},
      {"!", Function::logical_not},  {"IN", Function::in}};
  const auto known = operators.find(name);
  return known != operators.end() ? known->second : algebra::find_function(name).value();
}

/// A member's term as the value that the member has, such as a year as an integer.
Formula value_in(const ValueFormat& format, Variable term) {
  const Formula text = call_of(Function::str, {{term}});
  if (format.kind == ScalarKind::text) {
    return format.is_iri || !format.datatype.empty() || !format.language.empty() ? text
                                                                                 : Formula{term};
  }
  const Formula without_zone =
      call_of(Function::replace,
              {text, {Term::literal("(Z|[+-][0-9][0-9]:[0-9][0-9])$")}, {Term::literal("")}});
  if (format.kind == ScalarKind::date) {
    return call_of(function_named("STRDT"),
                   {without_zone, {Term::iri(std::string(vocabulary::xsd_date))}});
  }
  const rdf::xsd::Datatype* known = rdf::xsd::find_datatype(format.datatype);
  if (format.datatype.empty() || (known != nullptr && rdf::is_numeric(known->type))) {
    return {term};
  }
  return {algebra::IriCall{std::string(format.kind == ScalarKind::integer ? vocabulary::xsd_integer
                                                                          : vocabulary::xsd_double),
                           {format.datatype == xsd::g_year ? without_zone : text}}};
}

Formula has_value(const Formula& formula) {
  if (std::holds_alternative<Variable>(formula.node)) {
    return call_of(Function::bound, {formula});
  }
  return call_of(Function::coalesce,
                 {call_of(Function::same_term, {formula, formula}), {Term::literal(false)}});
}

bool has_aggregate(const NodePointer& node) {
  return node->kind == Node::Kind::aggregate || std::ranges::any_of(node->arguments, has_aggregate);
}

class Translation {
 public:
  Translation(const detail::Clauses& clauses, const std::vector<NodePointer>& selected)
      : clauses_(clauses), paths_(clauses.roots, variables_) {
    if (clauses.roots.empty()) {
      throw RequestError("criteria need a root; call from()");
    }
    is_grouped_ = std::ranges::any_of(selected, has_aggregate) ||
                  std::ranges::any_of(clauses.conditions, has_aggregate) ||
                  std::ranges::any_of(clauses.order,
                                      [](const auto& key) { return has_aggregate(key.first); });
    for (const NodePointer& node : selected) {
      columns_.push_back(column_for(*node, has_aggregate(node)));
    }
    has_all_groups_ = true;
    for (const NodePointer& condition : clauses.conditions) {
      add_condition(condition);
    }
  }

  Query select(const std::optional<Term>& graph) && {
    std::vector<algebra::OrderKey> keys;
    for (const auto& [node, descends] : clauses_.order) {
      const Formula key = of_results(node);
      keys.push_back({has_value(key), true});
      keys.push_back({key, descends});
    }
    // Pages do not overlap even where keys tie.
    const bool is_sliced = clauses_.offset > 0 || clauses_.limit;
    for (const Variable column : is_sliced || !keys.empty() ? columns_ : std::vector<Variable>()) {
      keys.push_back({{column}});
    }
    Pattern pattern = results(graph);
    if (!keys.empty()) {
      pattern = {algebra::OrderBy{std::move(pattern), std::move(keys)}};
    }
    pattern = clauses_.is_distinct ? distinct(std::move(pattern), columns_)
                                   : Pattern{algebra::Project{std::move(pattern), columns_}};
    if (is_sliced) {
      pattern = {algebra::Slice{std::move(pattern), clauses_.offset, clauses_.limit}};
    }
    return as_select(std::move(pattern), std::move(variables_), std::move(columns_));
  }

  Subjects subjects() && {
    Pattern pattern = results(std::nullopt);
    if (variables_.size() > 1) {
      pattern = distinct(std::move(pattern), columns_);
    }
    return {std::move(pattern), std::move(variables_), columns_.front()};
  }

 private:
  using Bindings = std::vector<std::pair<Variable, Formula>>;

  Variable column_for(const Node& node, bool is_of_group) {
    const Formula formula = is_of_group   ? of_group(node)
                            : is_grouped_ ? Formula{key_for(node)}
                                          : of_row(node);
    const auto* variable = std::get_if<Variable>(&formula.node);
    if (variable != nullptr && std::ranges::count(columns_, *variable) == 0) {
      return *variable;
    }
    return computed_.emplace_back(fresh_variable("result", variables_), formula).first;
  }

  void add_condition(const NodePointer& condition) {
    if (condition->kind == Node::Kind::call && condition->name == "&&") {
      std::ranges::for_each(condition->arguments,
                            [&](const NodePointer& part) { add_condition(part); });
    } else if (has_aggregate(condition)) {
      group_conditions_.push_back(of_group(*condition));
    } else {
      conditions_.push_back(of_row(*condition));
      require_paths(condition->kind == Node::Kind::is_present ? *condition->arguments.front()
                                                              : *condition);
    }
  }

  /// Those without whose values the node has none, so that they need not be OPTIONAL.
  void require_paths(const Node& node) {
    paths_.require(node);
    const bool is_tolerant =
        node.name == "||" || node.name == "&&" || (node.name == "IN" && node.arguments.size() == 1);
    if (node.kind == Node::Kind::call && !is_tolerant) {
      std::ranges::for_each(node.arguments,
                            [&](const NodePointer& argument) { require_paths(*argument); });
    }
  }

  Formula combined(const Node& node, const auto& translate) {
    std::vector<Formula> arguments;
    std::ranges::transform(node.arguments, std::back_inserter(arguments), translate);
    if (node.name == "REGEX" && node.arguments[1]->kind == Node::Kind::constant) {
      require_regex(node.arguments[1]->constant.value(), node.arguments[2]->constant.value());
    }
    return node.kind == Node::Kind::is_present
               ? has_value(arguments.front())
               : call_of(function_named(node.name), std::move(arguments));
  }

  Formula of_row(const Node& node) {
    switch (node.kind) {
      case Node::Kind::constant:
        return {node.constant};
      case Node::Kind::root:
        return {paths_.variable_of(node)};
      case Node::Kind::member:
        return value_in(node.member->format, paths_.variable_of(node));
      case Node::Kind::aggregate:
        throw RequestError("an aggregate cannot be of another");
      default:
        return combined(node, [&](const NodePointer& argument) { return of_row(*argument); });
    }
  }

  Formula of_results(const NodePointer& node) {
    if (!is_grouped_ || node->kind == Node::Kind::constant) {
      return of_row(*node);
    }
    return has_aggregate(node) ? of_group(*node) : Formula{key_for(*node)};
  }

  /// The node has an aggregate.
  Formula of_group(const Node& node) {
    if (node.kind != Node::Kind::aggregate) {
      return combined(node, [&](const NodePointer& argument) { return of_results(argument); });
    }
    const algebra::AggregateFunction function = algebra::find_aggregate_function(node.name).value();
    const Formula argument = of_row(*node.arguments.front());
    const auto add = [&](algebra::AggregateFunction what, Formula of) {
      return Formula{
          aggregates_
              .emplace_back(algebra::Aggregate{fresh_variable(spelling(what), variables_), what,
                                               node.is_distinct, std::move(of)})
              .result};
    };
    using enum algebra::AggregateFunction;
    if (function == count) {
      return add(count, argument);
    }
    // SPARQL makes any other an error if a value is missing.
    Formula result = add(function == avg ? sum : function,
                         call_of(Function::coalesce, {argument, {node.constant}}));
    if (function == sum) {
      return result;
    }
    const Formula values = add(count, argument);
    return function == avg ? call_of(Function::divide, {result, values})
                           : call_of(Function::if_then_else,
                                     {values, result, {fresh_variable("none", variables_)}});
  }

  bool is_same_throughout_group(const Node& node) {
    if (keys_.contains(to_string(of_row(node), variables_, {}))) {
      return true;
    }
    const bool is_any_item =
        node.kind == Node::Kind::member && node.member->cardinality == Cardinality::many;
    return node.kind != Node::Kind::root && !is_any_item &&
           std::ranges::all_of(node.arguments, [&](const NodePointer& argument) {
             return is_same_throughout_group(*argument);
           });
  }

  Variable key_for(const Node& node) {
    if (has_all_groups_ && !is_same_throughout_group(node)) {
      throw RequestError(
          "groups are ordered or tested by a value that differs within them; select it too, or "
          "use an aggregate of it");
    }
    const Formula formula = of_row(node);
    const auto [entry, is_new] = keys_.try_emplace(to_string(formula, variables_, {}));
    if (is_new) {
      const auto* variable = std::get_if<Variable>(&formula.node);
      entry->second =
          variable != nullptr
              ? *variable
              : computed_keys_.emplace_back(fresh_variable("key", variables_), formula).first;
    }
    return entry->second;
  }

  static Pattern extended(Pattern pattern, const Bindings& bindings) {
    for (const auto& [variable, formula] : bindings) {
      pattern = {algebra::Extend{std::move(pattern), variable, formula}};
    }
    return pattern;
  }

  static Pattern filtered(Pattern pattern, const std::vector<Formula>& conditions) {
    return conditions.empty() ? std::move(pattern)
                              : Pattern{algebra::Filter{std::move(pattern), conditions}};
  }

  Pattern results(const std::optional<Term>& graph) {
    Pattern pattern = filtered(in_graph(graph, paths_.pattern()), conditions_);
    if (is_grouped_) {
      algebra::Group group{extended(std::move(pattern), computed_keys_), {}, aggregates_};
      std::ranges::transform(keys_, std::back_inserter(group.keys),
                             [](const auto& key) { return key.second; });
      pattern = filtered({std::move(group)}, group_conditions_);
    }
    return extended(std::move(pattern), computed_);
  }

  const detail::Clauses& clauses_;
  algebra::VariableTable variables_;
  Paths paths_;
  bool is_grouped_ = false;
  bool has_all_groups_ = false;  // Any later key must not split them.
  std::vector<Formula> conditions_;
  std::map<std::string, Variable> keys_;  // By their text.
  Bindings computed_keys_;
  std::vector<algebra::Aggregate> aggregates_;
  std::vector<Formula> group_conditions_;
  Bindings computed_;
  std::vector<Variable> columns_;
};

}  // namespace

Query detail::query_for(const Clauses& clauses, const std::vector<NodePointer>& selected,
                        const std::optional<Term>& graph) {
  return Translation(clauses, selected).select(graph);
}

Subjects subjects_for(const detail::Clauses& clauses, const NodePointer& entity,
                      const StructType& type) {
  Subjects subjects = Translation(clauses, {entity}).subjects();
  if (entity->kind != Node::Kind::root) {
    subjects.pattern = both(std::move(subjects.pattern), instance_of(type, subjects.entity));
  }
  return subjects;
}

}  // namespace quadrille::model
