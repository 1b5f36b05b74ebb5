#pragma once

#include "parser/sparql/grammar/primitives.hpp"

// The rules that one part of the grammar takes from another. Rules are named after the productions
// of SPARQL 1.2 Query, section 19.7, and their strings say what was expected where one is missing.
namespace quadrille::sparql::grammar {

inline constexpr auto var =
    called("a variable", node(NodeKind::variable, token(TokenKind::variable)));
inline constexpr auto string =
    called("a string", token(TokenKind::string) | token(TokenKind::long_string));
inline constexpr auto numeric_literal =
    token(TokenKind::integer) | token(TokenKind::decimal) | token(TokenKind::floating_point);
inline constexpr auto star = node(NodeKind::star, "*"_t);
inline constexpr auto maybe_distinct = -node(NodeKind::distinct, "DISTINCT"_t);
inline constexpr auto maybe_silent = -node(NodeKind::silent, "SILENT"_t);

// Defined in term_rules.cpp.
using IriRule = x3::rule<struct IriRuleId>;
using LiteralRule = x3::rule<struct LiteralRuleId>;
using VerbRule = x3::rule<struct VerbRuleId>;
inline constexpr IriRule iri{"an IRI"};
inline constexpr LiteralRule literal{"a literal"};
inline constexpr VerbRule verb{"a predicate"};
BOOST_SPIRIT_DECLARE(IriRule, LiteralRule, VerbRule)

// Defined in triple_rules.cpp.
using TriplesSameSubjectRule = x3::rule<struct TriplesSameSubjectRuleId>;
using TurtleStatementsRule = x3::rule<struct TurtleStatementsRuleId>;
inline constexpr TriplesSameSubjectRule triples_same_subject{"a triple pattern"};
inline constexpr TurtleStatementsRule turtle_statements{"a subject"};
BOOST_SPIRIT_DECLARE(TriplesSameSubjectRule, TurtleStatementsRule)

// Defined in path_rules.cpp.
using PathRule = x3::rule<struct PathRuleId>;
inline constexpr PathRule path{"a predicate"};
BOOST_SPIRIT_DECLARE(PathRule)

// Defined in expression_rules.cpp.
using ExpressionRule = x3::rule<struct ExpressionRuleId>;
using ConstraintRule = x3::rule<struct ConstraintRuleId>;
using BrackettedExpressionRule = x3::rule<struct BrackettedExpressionRuleId>;
inline constexpr ExpressionRule expression{"an expression"};
inline constexpr ConstraintRule constraint{"an expression in brackets or a function call"};
inline constexpr BrackettedExpressionRule bracketted_expression{"'('"};
BOOST_SPIRIT_DECLARE(ExpressionRule, ConstraintRule, BrackettedExpressionRule)

// Defined in pattern_rules.cpp.
using GroupGraphPatternRule = x3::rule<struct GroupGraphPatternRuleId>;
using InlineDataRule = x3::rule<struct InlineDataRuleId>;
inline constexpr GroupGraphPatternRule group_graph_pattern{"'{'"};
inline constexpr InlineDataRule inline_data{"'VALUES'"};
BOOST_SPIRIT_DECLARE(GroupGraphPatternRule, InlineDataRule)

// Defined in query_rules.cpp.
using PrologueRule = x3::rule<struct PrologueRuleId>;
using SubSelectRule = x3::rule<struct SubSelectRuleId>;
using QueryUnitRule = x3::rule<struct QueryUnitRuleId>;
inline constexpr PrologueRule prologue{"a declaration"};
inline constexpr SubSelectRule sub_select{"'SELECT'"};
inline constexpr QueryUnitRule query_unit{"a query"};
BOOST_SPIRIT_DECLARE(PrologueRule, SubSelectRule, QueryUnitRule)

// Defined in update_rules.cpp.
using UpdateUnitRule = x3::rule<struct UpdateUnitRuleId>;
inline constexpr UpdateUnitRule update_unit{"an update"};
BOOST_SPIRIT_DECLARE(UpdateUnitRule)

inline constexpr auto var_or_iri = called("a variable or an IRI", var | iri);
inline constexpr auto keyword_a = node(NodeKind::iri, "a"_t);

/// The `Expression AS Var` of SELECT and BIND, with its brackets.
inline constexpr auto assignment = "("_t > expression > "AS"_t > var > ")"_t;

/// What follows FROM or USING.
inline constexpr auto source_selector =
    called("an IRI or 'NAMED'",
           node(NodeKind::default_source, iri) | node(NodeKind::named_source, "NAMED"_t > iri));

/// Triples with dots between them, and perhaps after them if `follower` comes next.
template <typename Follower>
constexpr auto triples_before(const Follower& follower) {
  return *(triples_same_subject > called("'.', ';', ',' or '}'", "."_t | &follower));
}

inline constexpr auto end_of_triples = called("'}' or a triple pattern", "}"_t);

/// ConstructTemplate, and TriplesTemplate in braces.
inline constexpr auto braced_triples =
    called("'{'", "{"_t > triples_before("}"_t) > end_of_triples);

}  // namespace quadrille::sparql::grammar
