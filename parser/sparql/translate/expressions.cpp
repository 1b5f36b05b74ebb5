#include "parser/sparql/translate/expressions.hpp"

#include <algorithm>
#include <array>

#include "parser/sparql/translate/grouping.hpp"
#include "parser/sparql/translate/patterns.hpp"
#include "rdf/iri.hpp"

namespace quadrille::sparql {
namespace {

using algebra::AggregateFunction;
using algebra::Call;
using algebra::Expression;
using algebra::Function;

/// The sign may be the start of a number, as in `?x -1`.
Function binary_operator(std::string_view sign) {
  // Each comes before any whose spelling its own starts with.
  constexpr std::array operators = {
      Function::equal,  Function::not_equal,        Function::less_or_equal,
      Function::less,   Function::greater_or_equal, Function::greater,
      Function::add,    Function::subtract,         Function::multiply,
      Function::divide,
  };
  return *std::find_if(operators.begin(), operators.end(),
                       [&](Function function) { return sign.starts_with(spelling(function)); });
}

Function unary_operator(const Node& sign) {
  if (sign.starts_with("!")) {
    return Function::logical_not;
  }
  return sign.starts_with("+") ? Function::unary_plus : Function::unary_minus;
}

template <typename... Arguments>
Expression call_moving(Function function, Arguments... arguments) {
  Call call{.function = function};
  call.arguments.reserve(sizeof...(arguments));
  (call.arguments.push_back(std::move(arguments)), ...);
  return {std::move(call)};
}

std::string describe_arity(algebra::Arity arity) {
  if (arity.most == 0) {
    return "no arguments";
  }
  const std::string least = arity.least < arity.most ? std::to_string(arity.least) + " or " : "";
  return least + std::to_string(arity.most) + (arity.most == 1 ? " argument" : " arguments");
}

bool holds_variable(const Node& term) {
  return term.kind == NodeKind::variable ||
         std::any_of(term.children().begin(), term.children().end(), holds_variable);
}

class ExpressionTranslator {
 public:
  ExpressionTranslator(RequestContext& context, Grouping* grouping, Ungrouped ungrouped)
      : context_(context), grouping_(grouping), ungrouped_(ungrouped) {}

  Expression translate(const Node& node) {
    switch (node.kind) {
      case NodeKind::variable:
        return {variable(node)};
      case NodeKind::disjunction:
        return call_on_children(Function::logical_or, node);
      case NodeKind::conjunction:
        return call_on_children(Function::logical_and, node);
      case NodeKind::operator_chain:
        return operator_chain(node);
      case NodeKind::unary_chain:
        return unary_chain(node);
      case NodeKind::built_in_call:
        return built_in_call(node);
      case NodeKind::iri_call:
        return iri_call(node);
      case NodeKind::aggregate:
        return {aggregate(node)};
      case NodeKind::exists:
      case NodeKind::not_exists:
        return exists(node);
      default:
        return term(node);
    }
  }

 private:
  std::vector<Expression> translate_children(const Node& node) {
    std::vector<Expression> expressions;
    expressions.reserve(node.child_count);
    for (const Node& child : node.children()) {
      expressions.push_back(translate(child));
    }
    return expressions;
  }

  Expression call_on_children(Function function, const Node& node) {
    return {Call{function, translate_children(node)}};
  }

  Expression term(const Node& node) {
    if (holds_variable(node)) {
      return call_on_children(Function::triple, node);
    }
    return {context_.terms().constant(node)};
  }

  algebra::Variable variable(const Node& node) {
    const algebra::Variable named = context_.variable(node);
    if (grouping_ == nullptr || inside_aggregate_) {
      return named;
    }
    if (ungrouped_ == Ungrouped::refused && !grouping_->is_visible(named)) {
      context_.fail(node, in_quotes(node.text()) + " must be in GROUP BY or inside an aggregate");
    }
    return grouping_->sample_if_ungrouped(named);
  }

  Expression operator_chain(const Node& node) {
    Expression result = translate(node.child(0));
    if (node.child(1).kind != NodeKind::operator_sign) {
      return membership(std::move(result), node.child(1));
    }
    for (std::size_t index = 1; index < node.child_count; index += 2) {
      Expression right = translate(node.child(index + 1));
      result = call_moving(binary_operator(node.child(index).text()), std::move(result),
                           std::move(right));
    }
    return result;
  }

  Expression membership(Expression tested, const Node& list) {
    std::vector<Expression> arguments = translate_children(list);
    arguments.insert(arguments.begin(), std::move(tested));
    Expression test{Call{Function::in, std::move(arguments)}};
    if (list.kind == NodeKind::not_in_list) {
      return call_moving(Function::logical_not, std::move(test));
    }
    return test;
  }

  Expression unary_chain(const Node& node) {
    Expression result = translate(node.last_child());
    for (std::size_t signs = node.child_count - 1; signs > 0; --signs) {
      result = call_moving(unary_operator(node.child(signs - 1)), std::move(result));
    }
    return result;
  }

  Expression exists(const Node& node) {
    Expression test{algebra::Exists{translate_group(context_, node.child(0))}};
    if (node.kind == NodeKind::not_exists) {
      return call_moving(Function::logical_not, std::move(test));
    }
    return test;
  }

  [[nodiscard]] Function checked_function(const Node& call) const {
    const std::optional<Function> function = algebra::find_function(call.text());
    if (!function) {
      context_.fail(call, "there is no function " + in_quotes(call.text()));
    }
    const algebra::Arity allowed = arity(*function);
    if (call.child_count < allowed.least || call.child_count > allowed.most) {
      context_.fail(call, std::string(spelling(*function)) + " takes " + describe_arity(allowed) +
                              ", not " + std::to_string(call.child_count));
    }
    if (function == Function::bound && call.child(0).kind != NodeKind::variable) {
      context_.fail(call.child(0), "BOUND takes a variable");
    }
    return *function;
  }

  Expression built_in_call(const Node& node) {
    Call call{checked_function(node), translate_children(node)};
    if (call.function == Function::iri && rdf::is_absolute_iri(context_.terms().base())) {
      call.arguments.push_back({Term::iri(context_.terms().base())});
    }
    return {std::move(call)};
  }

  Expression iri_call(const Node& node) {
    std::string iri = context_.terms().iri(node.child(0));
    if (const Node* distinct = node.child(1).find(NodeKind::distinct)) {
      context_.fail(*distinct, "DISTINCT marks a custom aggregate, and those are not supported");
    }
    return {algebra::IriCall{std::move(iri), translate_children(node.child(1))}};
  }

  algebra::Variable aggregate(const Node& node) {
    if (inside_aggregate_) {
      context_.fail(node, "an aggregate cannot be inside another");
    }
    if (grouping_ == nullptr) {
      context_.fail(node, "an aggregate is allowed only in SELECT, HAVING and ORDER BY");
    }
    algebra::Aggregate call{
        .function = algebra::find_aggregate_function(node.text()).value_or(AggregateFunction{}),
        .distinct = node.has(NodeKind::distinct)};
    const Node& argument = node.child(call.distinct ? 1 : 0);
    if (argument.kind != NodeKind::star) {
      inside_aggregate_ = true;
      call.argument = translate(argument);
      inside_aggregate_ = false;
    } else if (call.function != AggregateFunction::count) {
      context_.fail(argument, "only COUNT takes '*'");
    }
    if (const Node* separator = node.find(NodeKind::separator)) {
      if (call.function != AggregateFunction::group_concat) {
        context_.fail(*separator, "only GROUP_CONCAT takes a separator");
      }
      call.separator = context_.terms().string(*separator);
    }
    return grouping_->add(std::move(call));
  }

  RequestContext& context_;
  Grouping* grouping_;
  Ungrouped ungrouped_;
  bool inside_aggregate_ = false;
};

}  // namespace

algebra::Expression translate_expression(RequestContext& context, const Node& node,
                                         Grouping* grouping, Ungrouped ungrouped) {
  return ExpressionTranslator(context, grouping, ungrouped).translate(node);
}

}  // namespace quadrille::sparql
