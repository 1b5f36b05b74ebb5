#include "parser/sparql/grammar/rules.hpp"

namespace quadrille::sparql::grammar {

constexpr x3::rule<struct GraphPatternNotTriplesRuleId> graph_pattern_not_triples{
    "a graph pattern"};
constexpr x3::rule<struct DataBlockValueRuleId> data_block_value{"a value"};
constexpr x3::rule<struct TripleTermDataRuleId> triple_term_data{"a triple term"};

constexpr auto triple_term_data_object =
    called("an IRI, a literal or a triple term", iri | literal | triple_term_data);
constexpr auto triple_term_data_def =
    node(NodeKind::triple_term,
         "<<("_t > iri > called("an IRI", iri | keyword_a) > triple_term_data_object > ")>>"_t);
constexpr auto data_block_value_def =
    triple_term_data_object | node(NodeKind::undefined, "UNDEF"_t);

constexpr auto inline_data_one_var =
    node(NodeKind::single_values,
         var > "{"_t > *data_block_value > called("'}', an IRI, a literal or 'UNDEF'", "}"_t));
constexpr auto variable_row =
    node(NodeKind::row, "("_t > *var > called("')' or a variable", ")"_t));
constexpr auto data_row = node(
    NodeKind::row, "("_t > *data_block_value > called("')', an IRI, a literal or 'UNDEF'", ")"_t));
constexpr auto inline_data_full = node(
    NodeKind::values, variable_row > "{"_t > *data_row > called("'}' or a row in brackets", "}"_t));
constexpr auto inline_data_def = "VALUES"_t > called("a variable or '('",
                                                     inline_data_one_var | inline_data_full);

constexpr auto group_or_union_graph_pattern = node_if_several(
    NodeKind::alternatives, group_graph_pattern > *("UNION"_t > group_graph_pattern));
constexpr auto optional_graph_pattern =
    node(NodeKind::optional, "OPTIONAL"_t > group_graph_pattern);
constexpr auto minus_graph_pattern = node(NodeKind::minus, "MINUS"_t > group_graph_pattern);
constexpr auto graph_graph_pattern =
    node(NodeKind::graph, "GRAPH"_t > var_or_iri > group_graph_pattern);
constexpr auto service_graph_pattern =
    node(NodeKind::service, "SERVICE"_t > maybe_silent > var_or_iri > group_graph_pattern);
constexpr auto filter = node(NodeKind::filter, "FILTER"_t > constraint);
constexpr auto bind = node(NodeKind::assignment, "BIND"_t > called("'('", assignment));

constexpr auto graph_pattern_not_triples_def =
    group_or_union_graph_pattern | optional_graph_pattern | minus_graph_pattern |
    graph_graph_pattern | service_graph_pattern | filter | bind | inline_data;

constexpr auto triples_block = triples_before("}"_t | "{"_t | "OPTIONAL"_t | "MINUS"_t | "GRAPH"_t |
                                              "SERVICE"_t | "FILTER"_t | "BIND"_t | "VALUES"_t);
constexpr auto group_graph_pattern_sub = triples_block >
                                         *(graph_pattern_not_triples > -"."_t > triples_block);

constexpr auto group_graph_pattern_def = node(
    NodeKind::group, "{"_t > ((sub_select > "}"_t) | (group_graph_pattern_sub > end_of_triples)));

BOOST_SPIRIT_DEFINE(graph_pattern_not_triples, data_block_value, triple_term_data,
                    group_graph_pattern, inline_data)
BOOST_SPIRIT_INSTANTIATE(GroupGraphPatternRule, Iterator, Context)
BOOST_SPIRIT_INSTANTIATE(InlineDataRule, Iterator, Context)

}  // namespace quadrille::sparql::grammar
