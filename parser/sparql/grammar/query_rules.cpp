#include "parser/sparql/grammar/rules.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::sparql::grammar {

constexpr x3::rule<struct SelectClauseRuleId> select_clause{"'SELECT'"};
constexpr x3::rule<struct SolutionModifierRuleId> solution_modifier{"a solution modifier"};

constexpr bool ends_at_first_colon(std::string_view name) {
  return name.find(':') + 1 == name.size();
}
constexpr auto pname_ns =
    called("a prefix that ends in ':'",
           node(NodeKind::iri, text_ahead(ends_at_first_colon) >> token(TokenKind::prefixed_name)));
constexpr auto iriref =
    called("an IRI in angle brackets", node(NodeKind::iri, token(TokenKind::iri_reference)));

constexpr auto base_decl = node(NodeKind::base_declaration, "BASE"_t > iriref);
constexpr auto prefix_decl = node(NodeKind::prefix_declaration, "PREFIX"_t > pname_ns > iriref);
constexpr auto version_decl = "VERSION"_t >
                              called("a version such as \"1.2\"", token(TokenKind::string));
constexpr auto prologue_def = *(prefix_decl | base_decl | version_decl);

constexpr auto group_condition =
    var | node_if_several(NodeKind::assignment, "("_t > expression > -("AS"_t > var) > ")"_t) |
    constraint;
constexpr auto group_clause =
    node(NodeKind::group_by,
         "GROUP"_t > "BY"_t > called("a variable or an expression in brackets", +group_condition));
constexpr auto having_clause = node(NodeKind::having, "HAVING"_t > constraint > *constraint);

constexpr auto order_condition = var | ("ASC"_t > bracketted_expression) |
                                 node(NodeKind::descending, "DESC"_t > bracketted_expression) |
                                 constraint;
constexpr auto order_clause =
    node(NodeKind::order_by,
         "ORDER"_t > "BY"_t > called("a variable or an expression in brackets", +order_condition));

constexpr bool starts_with_digit(std::string_view number) {
  return !number.empty() && rdf::is_digit(number.front());
}
constexpr auto row_count = called("a whole number without a sign",
                                  text_ahead(starts_with_digit) >> token(TokenKind::integer));
constexpr auto limit_clause = "LIMIT"_t > node(NodeKind::limit, row_count);
constexpr auto offset_clause = "OFFSET"_t > node(NodeKind::offset, row_count);
constexpr auto limit_offset_clauses =
    (limit_clause > -offset_clause) | (offset_clause > -limit_clause);

// With the ValuesClause that always follows it.
constexpr auto solution_modifier_def =
    -group_clause > -having_clause > -order_clause > -limit_offset_clauses > -inline_data;

constexpr auto dataset_clauses = *("FROM"_t > source_selector);
constexpr auto where_clause =
    called("'WHERE' or '{'", ("WHERE"_t > group_graph_pattern) | group_graph_pattern);

constexpr auto selection = called("'*', a variable or '(expression AS ?variable)'",
                                  star | +(var | node(NodeKind::assignment, assignment)));
constexpr auto select_clause_def = "SELECT"_t >
                                   -("REDUCED"_t | node(NodeKind::distinct, "DISTINCT"_t)) >
                                   node(NodeKind::projection, selection);
constexpr auto sub_select_def =
    node(NodeKind::select, select_clause > where_clause > solution_modifier);
constexpr auto select_query =
    node(NodeKind::select, select_clause > dataset_clauses > where_clause > solution_modifier);

constexpr auto construct_with_template =
    node(NodeKind::triple_template, braced_triples) > dataset_clauses > where_clause;
constexpr auto construct_where = dataset_clauses > called("'{' or 'WHERE'", "WHERE"_t) >
                                 node(NodeKind::group, braced_triples);
constexpr auto construct_query =
    node(NodeKind::construct,
         "CONSTRUCT"_t > (construct_with_template | construct_where) > solution_modifier);

constexpr auto described =
    node(NodeKind::projection, called("'*', a variable or an IRI", star | +var_or_iri));
constexpr auto describe_query =
    node(NodeKind::describe,
         "DESCRIBE"_t > described > dataset_clauses > -where_clause > solution_modifier);

constexpr auto ask_query =
    node(NodeKind::ask, "ASK"_t > dataset_clauses > where_clause > solution_modifier);

constexpr auto query_form = called("'SELECT', 'CONSTRUCT', 'DESCRIBE' or 'ASK'",
                                   select_query | construct_query | describe_query | ask_query);
constexpr auto query_unit_def =
    node(NodeKind::request,
         prologue > query_form > called("the end of the query", token(TokenKind::end)));

BOOST_SPIRIT_DEFINE(select_clause, solution_modifier, prologue, sub_select, query_unit)
BOOST_SPIRIT_INSTANTIATE(PrologueRule, Iterator, Context)
BOOST_SPIRIT_INSTANTIATE(SubSelectRule, Iterator, Context)
BOOST_SPIRIT_INSTANTIATE(QueryUnitRule, Iterator, Context)

}  // namespace quadrille::sparql::grammar
