#include "tests/extensions/search/search_test.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

Store store_of_markup(const std::string& xml) {
  Store store = Store::in_memory();
  Transaction transaction = store.begin();
  search::add_value(transaction, example("letter"), example("text"), Input::text(xml),
                    {.node = example("value")});
  transaction.commit();
  return store;
}

std::string markup_in(const Store& store) {
  std::ostringstream out;
  search::write_markup(store.snapshot(), example("value"), out);
  return out.str();
}

std::vector<std::string> tags_in(const Store& store) {
  return rows_of(store,
                 "SELECT ?name ?start ?end { [] qd:name ?name ; qd:start ?start ; qd:end ?end }");
}

const std::string overlapping_markup =
    R"(<t><p>é😀 <q sID="1"/>the lens</p><p> is<q eID="1"/> cr<b>ack</b>ed</p></t>)";

TEST(Standoff, ElementsBecomeTagsThatMayOverlap) {
  EXPECT_THAT(tags_in(store_of_markup(overlapping_markup)),
              ElementsAre("b 17 20", "p 0 11", "p 11 22", "q 3 14", "t 0 22"));
}

TEST(Standoff, ADocumentComesBackAsItWas) {
  for (const std::string& xml :
       {overlapping_markup, std::string("<a/>"), std::string("<a><b/><c><d/></c><e>x</e><f/></a>"),
        std::string(R"(<a xmlns="urn:a"><n:b xmlns:n="urn:n">&lt;&amp;</n:b></a>)"),
        std::string(R"(<a title="&quot;x&quot;&#xA;"><!-- so --><?page 4?>x&#xD;</a>)")}) {
    EXPECT_THAT(markup_in(store_of_markup(xml)), HasSubstr(xml));
  }
}

TEST(Standoff, AnAddedTagThatCannotNestIsWrittenAsMilestones) {
  Store store = store_of_markup("<t><p>one</p><p>two</p></t>");
  store.update(
      search_prefixes +
      "INSERT DATA { :value qd:hasTag [ a qd:Tag ; qd:name 'q' ; qd:start 1 ; qd:end 5 ] }");
  EXPECT_THAT(markup_in(store), HasSubstr("sID="));
  EXPECT_EQ(tags_in(store_of_markup(markup_in(store))), tags_in(store));
}

TEST(Standoff, AWordIsMatchedWithinATag) {
  const Store store = store_of_markup(overlapping_markup);
  const auto tags_with = [&](const std::string& words) {
    return rows_of(store, fmt::format(R"(SELECT ?name {{
      ?value rdf:value ?text ; qd:hasTag ?tag . ?tag qd:name ?name
      FILTER qd:matchTextInStandoff(?text, ?tag, '{}') }})",
                                      words)
                              .insert(0, search_prefixes));
  };
  EXPECT_THAT(tags_with("\"lens is\""), ElementsAre("q", "t"));
  EXPECT_THAT(tags_with("cracked"), ElementsAre("p", "t"));
  EXPECT_THAT(tags_with("comet"), IsEmpty());
}

TEST(Standoff, MistypedXmlIsASyntaxErrorOrSurvivesAnExport) {
  EXPECT_THROW(store_of_markup("<a><b></a>"), SyntaxError);
  Random random(1);
  for (std::uint64_t round = 0; round < seed_count(300); ++round) {
    const std::string xml = mistyped(overlapping_markup, random);
    try {
      search::read_markup(Input::text(xml), example("value"));
    } catch (const SyntaxError&) {
      continue;
    }
    const Store store = store_of_markup(xml);
    EXPECT_EQ(tags_in(store_of_markup(markup_in(store))), tags_in(store)) << xml;
  }
}

}  // namespace
}  // namespace quadrille::testing
