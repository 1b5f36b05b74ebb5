#include "tests/extensions/search/search_test.hpp"

namespace quadrille::testing {
namespace {

class Versions : public ::testing::Test {
 public:
  static search::Time day(int number) { return search::Time(std::chrono::days(number)); }

  void add(const std::string& statements) {
    store.update(search_prefixes + "INSERT DATA { " + statements + " }");
  }

  Term set(const std::string& title, const search::ValueOptions& options) {
    Transaction transaction = store.begin();
    Term node = search::set_value(transaction, example("letter"), example("title"),
                                  Term::literal(title), options);
    transaction.commit();
    return node;
  }

  [[nodiscard]] std::vector<std::string> history(const Term& value,
                                                 const search::Viewer& viewer = {}) const {
    std::vector<std::string> titles;
    for (const search::Version& version : search::history_of(store.snapshot(), value, viewer)) {
      titles.push_back(version.content.value() + (version.deleted ? " deleted" : ""));
    }
    return titles;
  }

  [[nodiscard]] std::string title_on(int number) const {
    std::string titles;
    for (const Triple& statement :
         search::resource_at(store.snapshot(), example("letter"), day(number))) {
      titles += statement.object.value();
    }
    return titles;
  }

  [[nodiscard]] bool finds(const std::string& title) const {
    return !page_of(store, "CONSTRUCT { ?s qd:isMainResource true } { ?s :title '" + title + "' }")
                .resources.empty();
  }

  Store store = archive_of(":title rdfs:range xsd:string . :letter :title 'plain' .");
};

TEST_F(Versions, SearchSeesTheCurrentOneAndHistoryAll) {
  const Term second = set("second", {.time = day(10)});
  const Term third = set("third", {.time = day(20)});
  EXPECT_TRUE(finds("third"));
  EXPECT_FALSE(finds("second") || finds("plain"));

  Transaction transaction = store.begin();
  search::delete_value(transaction, third, day(30));
  transaction.commit();
  EXPECT_FALSE(finds("third"));
  EXPECT_THAT(history(second), ElementsAre("third deleted", "second", "plain"));
  EXPECT_THAT((std::vector{title_on(9), title_on(10), title_on(29), title_on(30)}),
              ElementsAre("plain", "second", "third", ""));
}

TEST_F(Versions, ANewOneKeepsTheGroupsAndHistoryObeysThem) {
  const search::Viewer editor{{example("editors")}};
  const Term secret = set("secret", {.viewable_by = editor.groups, .time = day(10)});
  set("still secret", {.time = day(20)});
  EXPECT_FALSE(finds("still secret"));
  EXPECT_THAT(history(secret), IsEmpty());
  EXPECT_EQ(title_on(5), "");
  EXPECT_THAT(history(secret, editor), ElementsAre("still secret", "secret", "plain"));

  const Term open = set("open", {.viewable_by = std::vector<Term>(), .time = day(30)});
  EXPECT_THAT(history(open), ElementsAre("open", "plain"));
  EXPECT_EQ(title_on(15), "");
}

TEST_F(Versions, ANewOneKeepsTheGroupsThatASubpropertyGives) {
  const Term second = set("second", {.node = example("second")});
  add(":only rdfs:subPropertyOf qd:viewableBy . :second :only :editors .");
  set("third", {});
  EXPECT_FALSE(finds("third"));
  EXPECT_THAT(history(second, {{example("editors")}}), ElementsAre("third", "second", "plain"));
}

TEST_F(Versions, AReferenceDoesNotOpenTheHistoryOfAHiddenValue) {
  add(R"(:secret qd:viewableBy :editors ; :title :v . :v a qd:Value ; rdf:value 'hidden' .
         :letter qd:linksTo :v ; :title :old . :old a qd:Value ; rdf:value 'replaced' .
         :v qd:previousValue :old .)");
  EXPECT_EQ(title_on(0), "plain");
}

TEST_F(Versions, AReferenceStaysWithItsVersion) {
  const Term second = set("second", {.node = example("second")});
  add(R"(:points rdfs:subPropertyOf qd:linksTo . :tag :points :second .
         :note rdf:object :second . :link a qd:Value ; rdf:value :second .)");
  const Term third = set("third", {});
  EXPECT_EQ(store.snapshot().count({.object = third}), 1);

  Transaction transaction = store.begin();
  EXPECT_THAT([&] { search::delete_value(transaction, second); },
              is_refused_with("is no current value"));
  EXPECT_THAT([&] { search::set_value(transaction, example("tag"), example("points"), third); },
              is_refused_with("only refers to values"));
}

TEST_F(Versions, ARefusedChangeChangesNothing) {
  const Term old = set("second", {.time = day(10)});
  const Term current = set("third", {.time = day(20)});
  const Term text = Term::literal("fourth");
  Transaction transaction = store.begin();
  EXPECT_THAT([&] { search::change_value(transaction, old, text); },
              is_refused_with("is no current value"));
  EXPECT_THAT([&] { search::change_value(transaction, current, text, {.time = day(19)}); },
              is_refused_with("would come before"));
  EXPECT_THAT([&] { search::change_value(transaction, current, text, {.node = old}); },
              is_refused_with("is in use"));
  EXPECT_THROW(search::change_value(transaction, current, Input::text("<a>")), SyntaxError);
  search::add_value(transaction, example("letter"), example("title"), text);
  EXPECT_THAT([&] { search::set_value(transaction, example("letter"), example("title"), text); },
              is_refused_with("several values"));
  transaction.commit();
  EXPECT_THAT(history(current), ElementsAre("third", "second", "plain"));
}

}  // namespace
}  // namespace quadrille::testing
