#include <quadrille/search.hpp>

#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

TEST(ApiSearch, AStoreKeepsATextIndex) {
  Store store = store_with(":a :title 'Two words' ; :note 'other' .");
  search::index_text(store);
  EXPECT_EQ(search::text_index_of(store.snapshot())->literals, 2);
  search::index_text(store, search::TextIndexOptions{.properties = {ex("title")}},
                     std::stop_token());
  const search::TextIndexInfo info = search::text_index_of(store.snapshot()).value();
  EXPECT_THAT(info.options.properties, ElementsAre(ex("title")));
  EXPECT_EQ(info.words, 2);
  EXPECT_TRUE(store.ask(prefixed("ASK { ?s :title ?text FILTER qd:matchText(?text, 'word*') }")));
  search::remove_text_index(store);
  EXPECT_FALSE(search::text_index_of(store.snapshot()));
}

TEST(ApiSearch, APageHasWhatItsViewerMaySee) {
  const Snapshot snapshot = store_with(R"(:title rdfs:range xsd:string .
      :a :title "A" ; qd:viewableBy :staff . :b :title "B" .)")
                                .snapshot();
  const std::string query = prefixed(
      "CONSTRUCT { ?s qd:isMainResource true ; :title ?t } WHERE { ?s :title ?t } ORDER BY ?t");
  EXPECT_THAT(
      search::find_page(snapshot, query).resources,
      ElementsAre(search::FoundResource{
          .resource = ex("b"), .statements = {{ex("b"), ex("title"), Term::literal("B")}}}));

  const search::SearchOptions options{
      .viewer = search::Viewer{.groups = {ex("staff")}, .hide_unmarked = false},
      .page_size = 1,
      .query_schema = search::ValueSchema::simple,
      .result_schema = search::ValueSchema::complex,
      .query = {.timeout = std::chrono::minutes(1)}};
  const search::Page page = search::find_page(snapshot, query, options);
  EXPECT_EQ(page.resources.at(0).resource, ex("a"));
  EXPECT_TRUE(page.may_have_more_results);
  EXPECT_EQ(page.prefixes.at("qd"), "urn:quadrille:");
  EXPECT_THAT(written_by([&](auto& out) { page.write(out); }), HasSubstr("@graph"));
  EXPECT_THAT(written_by([&](auto& out) { page.write(out, RdfFormat::ntriples); }),
              HasSubstr("<urn:ex:a>"));
  EXPECT_EQ(search::value_schema_named("complex"), search::ValueSchema::complex);
}

TEST(ApiSearch, ValuesHaveVersions) {
  const auto day = [](int count) { return search::Time(std::chrono::days(count)); };
  const search::Viewer staff{.groups = {ex("staff")}};
  Transaction transaction = Store::in_memory().begin();
  const search::ValueOptions options{.viewable_by = std::vector{ex("staff")},
                                     .time = day(1),
                                     .node = ex("first"),
                                     .graph = ex("g")};
  EXPECT_EQ(search::add_value(transaction, ex("a"), ex("p"), search::Content(number(1)), options),
            ex("first"));
  const Term second = search::set_value(transaction, ex("a"), ex("p"), number(2), {.time = day(3)});
  const Term third = search::change_value(transaction, second, number(3), {.time = day(5)});
  search::delete_value(transaction, third, day(7));

  const Snapshot snapshot = transaction.snapshot();
  const std::vector<search::Version> history = search::history_of(snapshot, second, staff);
  ASSERT_THAT(history, SizeIs(3));
  EXPECT_EQ(
      history.front(),
      (search::Version{.node = third, .content = number(3), .created = day(5), .deleted = day(7)}));
  EXPECT_THAT(search::history_of(snapshot, second), IsEmpty());
  EXPECT_THAT(search::resource_at(snapshot, ex("a"), day(4), staff),
              ElementsAre(Triple{ex("a"), ex("p"), number(2)}));
  EXPECT_THAT(search::resource_at(snapshot, ex("a"), day(4)), IsEmpty());
}

TEST(ApiSearch, AValueMayBeATextWithMarkup) {
  const std::string xml = "<p>a <b>bold</b> word</p>";
  EXPECT_THAT(search::read_markup(Input::text(xml), ex("text")),
              Contains(Triple{ex("text"), Term::iri(rdf_namespace + "value"),
                              Term::literal("a bold word")}));
  Transaction transaction = Store::in_memory().begin();
  search::add_value(transaction, ex("a"), ex("p"), number(1));
  const Term plain = search::set_value(transaction, ex("a"), ex("p"), number(2));
  const Term marked = search::change_value(transaction, plain, Input::text(xml));
  EXPECT_THAT(
      written_by([&](auto& out) { search::write_markup(transaction.snapshot(), marked, out); }),
      HasSubstr(xml));
  search::delete_value(transaction, marked);
  EXPECT_TRUE(search::history_of(transaction.snapshot(), marked).at(0).deleted);
}

}  // namespace
}  // namespace api
