#include "parser/sparql/grammar/rules.hpp"

namespace quadrille::sparql::grammar {

constexpr auto iri_def =
    node(NodeKind::iri, token(TokenKind::prefixed_name) | token(TokenKind::iri_reference));

constexpr auto lang_dir = node(NodeKind::language, token(TokenKind::language));
constexpr auto rdf_literal = node(NodeKind::literal, string > -(lang_dir | ("^^"_t > iri)));
constexpr auto boolean_literal = node(NodeKind::boolean, "true"_t | "false"_t);
constexpr auto literal_def =
    rdf_literal | node(NodeKind::number, numeric_literal) | boolean_literal;

constexpr auto verb_def = var | iri | keyword_a;

BOOST_SPIRIT_DEFINE(iri, literal, verb)
BOOST_SPIRIT_INSTANTIATE(IriRule, Iterator, Context)
BOOST_SPIRIT_INSTANTIATE(LiteralRule, Iterator, Context)
BOOST_SPIRIT_INSTANTIATE(VerbRule, Iterator, Context)

}  // namespace quadrille::sparql::grammar
