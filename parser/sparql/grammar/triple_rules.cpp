#include "parser/sparql/grammar/rules.hpp"

// One set of rules reads the triples of patterns, of templates and of Turtle. It is the widest of
// the three, the `...Path` productions. The translation refuses what the others lack, by name.
namespace quadrille::sparql::grammar {

constexpr x3::rule<struct PropertyListNotEmptyRuleId> property_list_not_empty{"a predicate"};
constexpr x3::rule<struct GraphNodeRuleId> graph_node{"an object"};
constexpr x3::rule<struct TriplesNodeRuleId> triples_node{"a collection or a blank node"};
constexpr x3::rule<struct TripleTermRuleId> triple_term{"a triple term"};
constexpr x3::rule<struct ReifiedTripleRuleId> reified_triple{"a reified triple"};
constexpr x3::rule<struct SimpleTermRuleId> simple_term{"a term"};

constexpr auto anon = node(NodeKind::property_list, "["_t >> "]"_t);
constexpr auto nil = node(NodeKind::collection, "("_t >> ")"_t);
constexpr auto blank_node = node(NodeKind::blank_node, token(TokenKind::blank_node_label)) | anon;

// TripleTermSubject and TripleTermObject.
constexpr auto simple_term_def = var | iri | literal | blank_node | triple_term;
constexpr auto var_or_term = simple_term | nil;

constexpr auto triple_term_def =
    node(NodeKind::triple_term, "<<("_t > called("a subject", simple_term) > verb >
                                    called("an object", simple_term) > ")>>"_t);

constexpr auto reifier = node(NodeKind::reifier, "~"_t > -(var | iri | blank_node));
constexpr auto reified_triple_part = simple_term | reified_triple;
constexpr auto reified_triple_def = node(
    NodeKind::reified_triple, "<<"_t > called("a subject", reified_triple_part) > verb >
                                  called("an object", reified_triple_part) > -reifier > ">>"_t);

constexpr auto collection =
    node(NodeKind::collection, "("_t > *graph_node > called("')' or a member of the list", ")"_t));
constexpr auto blank_node_property_list = node(
    NodeKind::property_list, "["_t > property_list_not_empty > called("';', ',' or ']'", "]"_t));
constexpr auto triples_node_def = collection | blank_node_property_list;

constexpr auto graph_node_def = var_or_term | triples_node | reified_triple;

constexpr auto annotation_block = node(
    NodeKind::annotation, "{|"_t > property_list_not_empty > called("';', ',' or '|}'", "|}"_t));
constexpr auto object = called("an object", graph_node > *(reifier | annotation_block));
constexpr auto object_list = called("an object", object > *(","_t > object));

constexpr auto property = node(NodeKind::property, (var | path) > object_list);
constexpr auto property_list_not_empty_def = property > *(";"_t > -property);

constexpr auto triples_same_subject_def =
    node(NodeKind::triples, (var_or_term > property_list_not_empty) |
                                ((triples_node | reified_triple) > -property_list_not_empty));

constexpr auto turtle_statement = triples_same_subject >
                                  called("'.', ';' or ','", "."_t | &token(TokenKind::end));
constexpr auto turtle_statements_def =
    node(NodeKind::request, *turtle_statement > called("a subject", token(TokenKind::end)));

BOOST_SPIRIT_DEFINE(property_list_not_empty, graph_node, triples_node, triple_term, reified_triple,
                    simple_term, triples_same_subject, turtle_statements)
BOOST_SPIRIT_INSTANTIATE(TriplesSameSubjectRule, Iterator, Context)
BOOST_SPIRIT_INSTANTIATE(TurtleStatementsRule, Iterator, Context)

}  // namespace quadrille::sparql::grammar
