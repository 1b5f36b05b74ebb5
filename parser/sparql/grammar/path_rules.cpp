#include "parser/sparql/grammar/rules.hpp"

namespace quadrille::sparql::grammar {

constexpr x3::rule<struct PathEltOrInverseRuleId> path_elt_or_inverse{"a predicate"};

constexpr auto path_link = called("an IRI", iri | keyword_a);

constexpr auto path_one_in_property_set =
    called("an IRI", path_link | node(NodeKind::path_inverse, "^"_t > path_link));
constexpr auto path_set_members = path_one_in_property_set > *("|"_t > path_one_in_property_set);
constexpr auto path_negated_property_set =
    called("an IRI or '('", path_one_in_property_set | ("("_t > -path_set_members > ")"_t));

constexpr auto path_primary = path_link |
                              node(NodeKind::path_negated_set, "!"_t > path_negated_property_set) |
                              node(NodeKind::path_in_brackets, "("_t > path > ")"_t);

constexpr auto path_mod = node(NodeKind::operator_sign, "?"_t | "*"_t | "+"_t);
constexpr auto path_elt =
    called("a predicate", node_if_several(NodeKind::path_closure, path_primary > -path_mod));
constexpr auto path_elt_or_inverse_def = path_elt | node(NodeKind::path_inverse, "^"_t > path_elt);

constexpr auto path_sequence = called(
    "a predicate",
    node_if_several(NodeKind::path_sequence, path_elt_or_inverse > *("/"_t > path_elt_or_inverse)));
constexpr auto path_def =
    node_if_several(NodeKind::path_alternative, path_sequence > *("|"_t > path_sequence));

BOOST_SPIRIT_DEFINE(path_elt_or_inverse, path)
BOOST_SPIRIT_INSTANTIATE(PathRule, Iterator, Context)

}  // namespace quadrille::sparql::grammar
