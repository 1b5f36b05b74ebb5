#include <span>

#include "parser/algebra/print.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::algebra {
namespace {

/// From the loosest to the tightest.
enum class Precedence : std::uint8_t {
  disjunction,
  conjunction,
  relation,
  sum,
  product,
  unary,
  primary
};

Precedence precedence(Function function) {
  switch (function) {
    case Function::logical_or:
      return Precedence::disjunction;
    case Function::logical_and:
      return Precedence::conjunction;
    case Function::in:
    case Function::equal:
    case Function::not_equal:
    case Function::less:
    case Function::less_or_equal:
    case Function::greater:
    case Function::greater_or_equal:
      return Precedence::relation;
    case Function::add:
    case Function::subtract:
      return Precedence::sum;
    case Function::multiply:
    case Function::divide:
      return Precedence::product;
    case Function::logical_not:
    case Function::unary_plus:
    case Function::unary_minus:
      return Precedence::unary;
    default:
      return Precedence::primary;
  }
}

class ExpressionPrinter {
 public:
  ExpressionPrinter(const VariableTable& variables, const Prefixes& prefixes,
                    const GroupText& group_text)
      : variables_(variables), prefixes_(prefixes), group_text_(group_text) {}

  void print(const Expression& expression) {
    const auto cases = Overloaded{
        [&](Variable variable) { print_term(variable); },
        [&](const Term& term) { print_term(term); },
        [&](const Call& call) { print_call(call); },
        [&](const IriCall& call) {
          print_term(Term::iri(call.iri));
          print_list(call.arguments);
        },
        [&](const Exists& exists) {
          text_ += "EXISTS " +
                   (group_text_ ? group_text_(*exists.pattern)
                                : '{' + to_string(*exists.pattern, variables_, prefixes_) + '}');
        },
    };
    std::visit(cases, expression.node);
  }

  std::string take() { return std::move(text_); }

 private:
  void print_term(const PatternTerm& term) { text_ += to_string(term, variables_, prefixes_); }

  void print_call(const Call& call) {
    const Precedence own = precedence(call.function);
    const std::span<const Expression> arguments = call.arguments;
    if (own == Precedence::primary) {
      text_ += spelling(call.function);
      print_list(arguments);
    } else if (own == Precedence::unary) {
      print_unary(call.function, arguments.front());
    } else if (call.function == Function::in) {
      print_operand(arguments.front(), own, false);
      text_ += " IN ";
      print_list(arguments.subspan(1));
    } else {
      print_operand(arguments.front(), own, own == Precedence::sum || own == Precedence::product);
      for (const Expression& operand : arguments.subspan(1)) {
        text_.append(" ").append(spelling(call.function)).append(" ");
        print_operand(operand, own, false);
      }
    }
  }

  void print_unary(Function function, const Expression& operand) {
    text_ += spelling(function);
    if (std::holds_alternative<Term>(operand.node)) {
      print_list({&operand, 1});  // `-(1)` is a call, and `-1` is a term.
    } else {
      print_operand(operand, Precedence::unary, false);
    }
  }

  /// An operand that `associates` needs no brackets under an operator of its own precedence.
  void print_operand(const Expression& operand, Precedence parent, bool associates) {
    const auto* call = std::get_if<Call>(&operand.node);
    const Precedence own = call == nullptr ? Precedence::primary : precedence(call->function);
    const bool bracketed = own < parent || (own == parent && !associates);
    text_ += bracketed ? "(" : "";
    print(operand);
    text_ += bracketed ? ")" : "";
  }

  void print_list(std::span<const Expression> expressions) {
    text_ += '(';
    for (const Expression& expression : expressions) {
      text_ += &expression == expressions.data() ? "" : ", ";
      print(expression);
    }
    text_ += ')';
  }

  const VariableTable& variables_;
  const Prefixes& prefixes_;
  const GroupText& group_text_;
  std::string text_;
};

}  // namespace

std::string to_string(const Expression& expression, const VariableTable& variables,
                      const Prefixes& prefixes, const GroupText& group_text) {
  ExpressionPrinter printer(variables, prefixes, group_text);
  printer.print(expression);
  return printer.take();
}

std::string to_string(const Aggregate& aggregate, const VariableTable& variables,
                      const Prefixes& prefixes, const GroupText& group_text) {
  std::string text(spelling(aggregate.function));
  text += aggregate.distinct ? "(DISTINCT " : "(";
  text +=
      aggregate.argument ? to_string(*aggregate.argument, variables, prefixes, group_text) : "*";
  if (aggregate.separator != " ") {
    text += "; SEPARATOR=";
    rdf::append_quoted(text, aggregate.separator);
  }
  return text + ')';
}

}  // namespace quadrille::algebra
