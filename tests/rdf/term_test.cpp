#include "quadrille/term.hpp"

#include <limits>
#include <sstream>

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "quadrille/error.hpp"
#include "rdf/well_formed.hpp"
#include "tests/rdf/term_notation.hpp"

namespace quadrille::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Optional;
using TextPairs = std::vector<std::pair<std::string, std::string>>;

TEST(Term, HasOneFormForEachString) {
  EXPECT_EQ(Term::typed_literal("a", ""), Term::literal("a"));
  EXPECT_EQ(term("string:a"), Term::literal("a"));
  EXPECT_EQ(Term::language_literal("a", ""), Term::literal("a"));
  EXPECT_EQ(Term::literal("a").datatype(), vocabulary::xsd_string);
  EXPECT_EQ(term("'a'@en").datatype(), vocabulary::rdf_lang_string);
  EXPECT_EQ(term("'a'@en--rtl").datatype(), vocabulary::rdf_dir_lang_string);
  EXPECT_EQ(term("<e:a>").datatype(), "");
}

TEST(Term, EqualsOnlyItsOwnSpelling) {
  const std::vector<Term> terms = {term("'1'"),
                                   term("1"),
                                   term("01"),
                                   term("int:1"),
                                   term("'1'@en"),
                                   term("'1'@en--ltr"),
                                   term("<1>"),
                                   term("_:1"),
                                   term("(<e:s> <e:p> 1)"),
                                   term("(<e:s> <e:p> 01)"),
                                   Term::typed_literal("1", "en")};
  for (const Term& left : terms) {
    for (const Term& right : terms) {
      EXPECT_EQ(left == right, &left == &right) << left << " and " << right;
    }
    EXPECT_EQ(rdf::to_term(rdf::view_of(left)), left);
  }
}

TEST(Term, IgnoresTheCaseOfLanguageTagsButKeepsIt) {
  const Term upper = term("(<e:s> <e:p> 'a'@en-GB)");
  const Term lower = term("(<e:s> <e:p> 'a'@en-gb)");
  EXPECT_EQ(upper, lower);
  EXPECT_EQ(upper.hash(), lower.hash());
  EXPECT_EQ(upper.to_string(), R"(<<( <e:s> <e:p> "a"@en-GB )>>)");
}

TEST(Term, SpellsNativeValuesCanonically) {
  using Limits = std::numeric_limits<double>;
  const std::vector<std::pair<double, std::string>> cases = {{0.0, "0.0E0"},
                                                             {-0.0, "-0.0E0"},
                                                             {150, "1.5E2"},
                                                             {0.1, "1.0E-1"},
                                                             {1e300, "1.0E300"},
                                                             {Limits::denorm_min(), "5.0E-324"},
                                                             {1e-10, "1.0E-10"},
                                                             {-Limits::infinity(), "-INF"},
                                                             {Limits::quiet_NaN(), "NaN"}};
  for (const auto& [number, text] : cases) {
    EXPECT_EQ(Term::literal(number), xsd_term("double", text));
  }
  EXPECT_EQ(Term::literal(true), term("true"));
  EXPECT_EQ(Term::literal(-42), term("-42"));
}

TEST(Term, MakesFreshBlankNodes) {
  EXPECT_NE(Term::blank_node(), Term::blank_node());
  EXPECT_EQ(rdf::why_malformed(Term::blank_node()), std::nullopt);
}

TEST(Term, RefusesThePartsOfWhatIsNoTriple) {
  EXPECT_THROW(static_cast<void>(term("1").as_triple()), RequestError);
}

TEST(NTriples, EscapesCanonicallyAtEveryOffset) {
  const TextPairs cases = {{"\b\t\n\f\r\"\\", R"(\b\t\n\f\r\"\\)"},
                           {std::string(1, '\0'), R"(\u0000)"},
                           {"\x0B\x1F\x7F", R"(\u000B\u001F\u007F)"},
                           {"\xEF\xBF\xBE\xEF\xBF\xBF", R"(\uFFFE\uFFFF)"},
                           {"'é\uFFFD😀", "'é\uFFFD😀"}};
  for (const auto& [text, escaped] : cases) {
    for (std::string padding; padding.size() < 40; padding += 'x') {
      EXPECT_EQ(Term::literal(fmt::format("{0}{1}{0}", padding, text)).to_string(),
                fmt::format("\"{0}{1}{0}\"", padding, escaped));
    }
  }
}

TEST(NTriples, WritesQuadsAndKeepsAMalformedIriInItsBrackets) {
  std::ostringstream out;
  out << Quad{term("_:s"), term("<e:a> b>"), term("'o'@ar--rtl"), term("<e:g>")};
  EXPECT_EQ(out.str(), R"(_:s <e:a\u003E\u0020b> "o"@ar--rtl <e:g> .)");
}

TEST(WellFormed, AllowsWhatRdfAllows) {
  for (const char* notation : {"<urn:é%20>", "_:0a.b-c", "_:é·", "''", "'a'@de-CH-1996--ltr",
                               "integer:abc", "(_:s <e:p> (<e:s> <e:p> 1))"}) {
    EXPECT_EQ(rdf::why_malformed(term(notation)), std::nullopt) << notation;
  }
}

TEST(WellFormed, NamesTheFaultOfATerm) {
  const TextPairs cases = {{"<a/b>", "\"a/b\" is relative"},
                           {"<>", "is relative"},
                           {"<e:a b>", "contains \" \""},
                           {"<e:a|b>", "contains \"|\""},
                           {"<e:\xFF>", "not valid UTF-8 at byte 3"},
                           {"'\xED\xA0\x80'", "not valid UTF-8 at byte 1"},
                           {"'a'@en-", "not a language tag"},
                           {"'a'@1a", "not a language tag"},
                           {"'a'@en_GB", "not a language tag"},
                           {"'a'@abcdefghi", "not a language tag"},
                           {"'a'@--ltr", "rdf:dirLangString but no language tag"},
                           {"a b:1", "datatype IRI"},
                           {"_:", "not a blank node label"},
                           {"_:a.", "not a blank node label"},
                           {"_:-a", "not a blank node label"},
                           {"_:a:b", "not a blank node label"},
                           {"(1 <e:p> 1)", "in a triple term, a subject must be"},
                           {"(<e:s> _:p 1)", "in a triple term, a predicate must be"},
                           {"(<e:s> <e:p> <o>)", "is relative"}};
  for (const auto& [notation, fault] : cases) {
    EXPECT_THAT(rdf::why_malformed(term(notation)), Optional(HasSubstr(fault))) << notation;
  }
  EXPECT_THAT(
      rdf::why_malformed(Term::typed_literal("a", std::string(vocabulary::rdf_lang_string))),
      Optional(HasSubstr("rdf:langString but no language tag")));
}

TEST(WellFormed, ChecksThePositionsOfAQuad) {
  const Term iri = term("<e:a>");
  const Term triple = term("(<e:s> <e:p> 1)");
  EXPECT_EQ(rdf::why_malformed(Quad{term("_:s"), iri, triple, term("_:g")}), std::nullopt);
  EXPECT_THAT(rdf::why_malformed(Quad{triple, iri, iri}), Optional(HasSubstr("a subject")));
  EXPECT_THAT(rdf::why_malformed(Quad{iri, term("1"), iri}), Optional(HasSubstr("a predicate")));
  EXPECT_THAT(rdf::why_malformed(Quad{iri, iri, term("<o>")}), Optional(HasSubstr("relative")));
  EXPECT_THAT(rdf::why_malformed(Quad{iri, iri, iri, term("1")}),
              Optional(HasSubstr("graph name")));
}

TEST(WellFormed, LimitsTheNestingOfTripleTerms) {
  const rdf::Value iri = value("<e:a>");
  rdf::Value nested = iri;
  for (std::size_t depth = 0; depth < rdf::max_triple_term_depth; ++depth) {
    nested = rdf::Value::triple(iri, iri, nested).value_or(iri);
  }
  EXPECT_EQ(rdf::why_malformed(nested.to_term()), std::nullopt);
  EXPECT_THAT(rdf::why_malformed(Term::triple(iri.to_term(), iri.to_term(), nested.to_term())),
              Optional(HasSubstr("more than 64 deep")));
  EXPECT_THROW(rdf::Value::triple(iri, iri, nested), LimitError);
}

}  // namespace
}  // namespace quadrille::testing
