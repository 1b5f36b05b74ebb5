#include "parser/sparql/grammar/rules.hpp"

namespace quadrille::sparql::grammar {

constexpr x3::rule<struct QuadPatternRuleId> quad_pattern{"'{'"};
constexpr x3::rule<struct Update1RuleId> update1{"an update operation"};

constexpr auto quads_not_triples =
    node(NodeKind::graph, "GRAPH"_t > var_or_iri > node(NodeKind::group, braced_triples));
constexpr auto triples_template = triples_before("}"_t | "GRAPH"_t);
constexpr auto quads = triples_template > *(quads_not_triples > -"."_t > triples_template);

// Also QuadData.
constexpr auto quad_pattern_def = node(NodeKind::group, "{"_t > quads > end_of_triples);

constexpr auto graph_ref = called("'GRAPH'", "GRAPH"_t > iri);
constexpr auto graph_ref_all =
    called("'GRAPH', 'DEFAULT', 'NAMED' or 'ALL'",
           graph_ref | node(NodeKind::graph_set, "DEFAULT"_t | "NAMED"_t | "ALL"_t));
constexpr auto graph_or_default =
    called("an IRI or 'DEFAULT'", node(NodeKind::graph_set, "DEFAULT"_t) | graph_ref | iri);

constexpr auto load = node(NodeKind::load, "LOAD"_t > maybe_silent > iri > -("INTO"_t > graph_ref));
constexpr auto create = node(NodeKind::create, "CREATE"_t > maybe_silent > graph_ref);
constexpr auto clear_or_drop =
    node(NodeKind::clear, ("CLEAR"_t | "DROP"_t) > maybe_silent > graph_ref_all);
constexpr auto add_move_or_copy =
    node(NodeKind::transfer, ("ADD"_t | "MOVE"_t | "COPY"_t) > maybe_silent > graph_or_default >
                                 "TO"_t > graph_or_default);

constexpr auto insert_data = node(NodeKind::insert_data, ("INSERT"_t >> "DATA"_t) > quad_pattern);
constexpr auto delete_data = node(NodeKind::delete_data, ("DELETE"_t >> "DATA"_t) > quad_pattern);
constexpr auto delete_where =
    node(NodeKind::delete_where, ("DELETE"_t >> "WHERE"_t) > quad_pattern);

constexpr auto delete_clause = node(NodeKind::delete_clause, "DELETE"_t > quad_pattern);
constexpr auto insert_clause = node(NodeKind::insert_clause, "INSERT"_t > quad_pattern);
constexpr auto modify_clauses =
    called("'DELETE' or 'INSERT'", (delete_clause > -insert_clause) | insert_clause);
constexpr auto using_clause = "USING"_t > source_selector;
constexpr auto modify =
    node(NodeKind::modify, (("WITH"_t > iri > modify_clauses) | modify_clauses) > *using_clause >
                               "WHERE"_t > group_graph_pattern);

constexpr auto update1_def = load | create | clear_or_drop | add_move_or_copy | insert_data |
                             delete_data | delete_where | modify;

constexpr auto end_of_operation =
    called("';' or the end of the update", (";"_t > prologue) | &token(TokenKind::end));
constexpr auto update_unit_def =
    node(NodeKind::request,
         prologue > *(update1 > end_of_operation) >
             called("an update operation, such as 'INSERT' or 'DELETE'", token(TokenKind::end)));

BOOST_SPIRIT_DEFINE(quad_pattern, update1, update_unit)
BOOST_SPIRIT_INSTANTIATE(UpdateUnitRule, Iterator, Context)

}  // namespace quadrille::sparql::grammar
