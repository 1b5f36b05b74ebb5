#include <unordered_set>

#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

TEST(ApiTerms, EachKindIsMadeAndTakenApart) {
  const Term iri = Term::iri("urn:ex:a");
  EXPECT_TRUE(iri.is_iri() && iri.kind() == TermKind::iri);
  EXPECT_EQ(iri.value(), "urn:ex:a");
  const Term node = Term::blank_node("b");
  EXPECT_TRUE(node.is_blank_node() && node.kind() == TermKind::blank_node);
  EXPECT_NE(Term::blank_node(), Term::blank_node());
  const Term text = Term::literal(std::string("c"));
  EXPECT_TRUE(text.is_literal() && text.kind() == TermKind::literal);
  const Term triple = Term::triple(node, iri, text);
  EXPECT_TRUE(triple.is_triple() && triple.kind() == TermKind::triple);
  EXPECT_EQ(triple.as_triple(), (Triple{.subject = node, .predicate = iri, .object = text}));
  EXPECT_THROW((void)iri.as_triple(), RequestError);
}

TEST(ApiTerms, LiteralsHaveDatatypesLanguagesAndDirections) {
  EXPECT_EQ(Term(), Term::literal(""));
  EXPECT_EQ(Term::literal("a").datatype(), xsd_namespace + "string");
  EXPECT_EQ(Term::literal(true), Term::typed_literal("true", xsd_namespace + "boolean"));
  EXPECT_EQ(Term::literal(std::uint64_t{7}), Term::typed_literal("7", xsd_namespace + "integer"));
  EXPECT_EQ(Term::literal(0.5).datatype(), xsd_namespace + "double");
  EXPECT_EQ(Term::language_literal("a", "en").language(), "en");
  EXPECT_EQ(Term::language_literal("a", "en").direction(), Direction::none);
  EXPECT_EQ(Term::language_literal("a", "en", Direction::ltr).to_string(), "\"a\"@en--ltr");
  EXPECT_EQ(Term::language_literal("a", "ar", Direction::rtl).to_string(), "\"a\"@ar--rtl");
}

TEST(ApiTerms, TermsAndStatementsAreHashedAndPrinted) {
  const Triple triple{ex("s"), ex("p"), ex("o")};
  const Quad quad{.subject = ex("s"), .predicate = ex("p"), .object = ex("o"), .graph = ex("g")};
  EXPECT_EQ(Term::language_literal("a", "EN").hash(), Term::language_literal("a", "en").hash());
  EXPECT_THAT((std::unordered_set<Term>{ex("s"), ex("s")}), SizeIs(1));
  EXPECT_THAT((std::unordered_set<Triple>{triple, triple}), SizeIs(1));
  EXPECT_THAT((std::unordered_set<Quad>{quad, quad, {ex("s"), ex("p"), ex("o")}}), SizeIs(2));
  EXPECT_EQ(written_by([&](auto& out) { out << ex("s"); }), "<urn:ex:s>");
  EXPECT_EQ(written_by([&](auto& out) { out << triple; }), "<urn:ex:s> <urn:ex:p> <urn:ex:o> .");
  EXPECT_EQ(written_by([&](auto& out) { out << quad; }),
            "<urn:ex:s> <urn:ex:p> <urn:ex:o> <urn:ex:g> .");
}

}  // namespace
}  // namespace api
