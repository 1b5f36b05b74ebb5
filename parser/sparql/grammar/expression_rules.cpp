#include "parser/sparql/grammar/rules.hpp"

namespace quadrille::sparql::grammar {

constexpr x3::rule<struct ConditionalAndExpressionRuleId> conditional_and_expression{
    "an expression"};
constexpr x3::rule<struct AdditiveExpressionRuleId> additive_expression{"an expression"};
constexpr x3::rule<struct MultiplicativeExpressionRuleId> multiplicative_expression{
    "an expression"};
constexpr x3::rule<struct UnaryExpressionRuleId> unary_expression{"an expression"};
constexpr x3::rule<struct PrimaryExpressionRuleId> primary_expression{"an expression"};
constexpr x3::rule<struct BuiltInCallRuleId> built_in_call{"a function call"};
constexpr x3::rule<struct ExpressionListRuleId> expression_list{"'('"};
constexpr x3::rule<struct ArgListRuleId> arg_list{"'('"};
constexpr x3::rule<struct ExprTripleTermRuleId> expr_triple_term{"a triple term"};

constexpr auto expressions =
    called("an expression", expression > *(","_t > expression) > called("',' or ')'", ")"_t));
constexpr auto expression_list_def = "("_t > called("an expression", ")"_t | expressions);
constexpr auto arg_list_def =
    node(NodeKind::arguments, "("_t > (")"_t | (maybe_distinct > expressions)));

constexpr auto bracketted_expression_def = "("_t > expression > called("an operator or ')'", ")"_t);

constexpr auto separator = ";"_t > "SEPARATOR"_t > "="_t > node(NodeKind::separator, string);
constexpr auto aggregate =
    node(NodeKind::aggregate, token(TokenKind::aggregate_name) > "("_t > maybe_distinct >
                                  called("an expression", star | expression) > -separator > ")"_t);

// The translation checks the name and the number of arguments.
constexpr auto function_name =
    token(TokenKind::function_name) | (token(TokenKind::unknown_word) >> &"("_t);
constexpr auto exists_func = node(NodeKind::exists, "EXISTS"_t > group_graph_pattern);
constexpr auto not_exists_func =
    node(NodeKind::not_exists, "NOT"_t > "EXISTS"_t > group_graph_pattern);
constexpr auto built_in_call_def = node(NodeKind::built_in_call, function_name > expression_list) |
                                   aggregate | exists_func | not_exists_func;

constexpr auto function_call = node(NodeKind::iri_call, iri > arg_list);
constexpr auto iri_or_function = node_if_several(NodeKind::iri_call, iri > -arg_list);
constexpr auto constraint_def = bracketted_expression | built_in_call | function_call;

constexpr auto expr_triple_term_object = called("a variable, an IRI, a literal or a triple term",
                                                var | iri | literal | expr_triple_term);
constexpr auto expr_triple_term_def =
    node(NodeKind::triple_term, "<<("_t > var_or_iri > verb > expr_triple_term_object > ")>>"_t);

constexpr auto primary_expression_def =
    var | literal | bracketted_expression | built_in_call | iri_or_function | expr_triple_term;

// `!` may repeat. A loop reads it, as no bracket limits how often.
constexpr auto plus_or_minus = node(NodeKind::operator_sign, "+"_t | "-"_t);
constexpr auto unary_operators =
    (+node(NodeKind::operator_sign, "!"_t) > -plus_or_minus) | plus_or_minus;
constexpr auto unary_expression_def =
    primary_expression | node(NodeKind::unary_chain, unary_operators > primary_expression);

constexpr auto further_factors = *(node(NodeKind::operator_sign, "*"_t | "/"_t) > unary_expression);
constexpr auto multiplicative_expression_def =
    node_if_several(NodeKind::operator_chain, unary_expression > further_factors);

// `?x -1` is two tokens, and subtracts 1.
constexpr bool has_sign(std::string_view number) {
  return number.starts_with('+') || number.starts_with('-');
}
constexpr auto signed_summand = node(NodeKind::operator_sign,
                                     text_ahead(has_sign) >> &numeric_literal) >
                                node_if_several(NodeKind::operator_chain,
                                                node(NodeKind::magnitude, numeric_literal) >
                                                    further_factors);
constexpr auto summand = (plus_or_minus > multiplicative_expression) | signed_summand;
constexpr auto additive_expression_def =
    node_if_several(NodeKind::operator_chain, multiplicative_expression > *summand);

constexpr auto comparison = node(NodeKind::operator_sign, "="_t | "!="_t | "<"_t | ">"_t | "<="_t |
                                                              ">="_t) > additive_expression;
constexpr auto membership = node(NodeKind::in_list, "IN"_t > expression_list) |
                            node(NodeKind::not_in_list, "NOT"_t > "IN"_t > expression_list);
constexpr auto relational_expression = called(
    "an expression",
    node_if_several(NodeKind::operator_chain, additive_expression > -(comparison | membership)));

constexpr auto conditional_and_expression_def = node_if_several(
    NodeKind::conjunction, relational_expression > *("&&"_t > relational_expression));
constexpr auto expression_def = node_if_several(
    NodeKind::disjunction, conditional_and_expression > *("||"_t > conditional_and_expression));

BOOST_SPIRIT_DEFINE(conditional_and_expression, additive_expression, multiplicative_expression,
                    unary_expression, primary_expression, built_in_call, expression_list, arg_list,
                    expr_triple_term, expression, constraint, bracketted_expression)
BOOST_SPIRIT_INSTANTIATE(ExpressionRule, Iterator, Context)
BOOST_SPIRIT_INSTANTIATE(ConstraintRule, Iterator, Context)
BOOST_SPIRIT_INSTANTIATE(BrackettedExpressionRule, Iterator, Context)

}  // namespace quadrille::sparql::grammar
