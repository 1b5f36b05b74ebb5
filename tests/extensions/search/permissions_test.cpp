#include <array>

#include "tests/extensions/search/search_test.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

/// Makes random data twice: all of it with its marks, and unmarked what one caller may see.
class TwoArchives {
 public:
  TwoArchives(std::uint64_t seed, const search::Viewer& viewer) : random_(seed), viewer_(viewer) {
    add(R"(:text rdfs:range xsd:string . :year rdfs:range xsd:integer .
           :cites rdfs:range :Letter . :answers rdfs:subPropertyOf :cites .
           :Draft rdfs:subClassOf :Letter .)",
        true);
    for (std::size_t letter = 0; letter < is_shown_.size(); ++letter) {
      is_shown_.at(letter) = mark(name_of(letter), !viewer.hide_unmarked);
    }
    for (std::size_t letter = 0; letter < is_shown_.size(); ++letter) {
      add(name_of(letter) + (random_.one_in(4) ? " a :Draft ." : " a :Letter ."),
          is_shown_.at(letter));
      for (int count = 0; count < 4; ++count) {
        add_statement(letter);
      }
    }
  }

  std::string whole;
  std::string visible;

 private:
  static std::string name_of(std::size_t letter) { return fmt::format(":letter{}", letter); }

  void add(const std::string& turtle, bool is_shown) {
    whole += turtle + '\n';
    visible += is_shown ? turtle + '\n' : "";
  }

  /// Gives the node some groups or none, and says whether the caller is let in.
  bool mark(const std::string& node, bool admits_unmarked) {
    bool is_marked = false;
    bool admits = false;
    for (const std::string group : {"editors", "donors"}) {
      if (random_.one_in(3)) {
        add(fmt::format("{} qd:viewableBy :{} .", node, group), false);
        is_marked = true;
        admits = admits || std::ranges::count(viewer_.groups, example(group)) > 0;
      }
    }
    return is_marked ? admits : admits_unmarked;
  }

  void add_statement(std::size_t letter) {
    static constexpr std::array texts{"'comet'", "'a comet lens'", "'lens'", "'moon comet comet'"};
    bool is_shown = is_shown_.at(letter);
    std::string property = random_.one_in(12) ? ":price" : ":year";
    std::string content = std::to_string(1700 + random_.below(4));
    if (random_.one_in(3)) {
      property = ":text";
      content = random_.pick(texts);
    } else if (random_.one_in(2)) {
      const std::size_t other = random_.below(is_shown_.size());
      property = random_.one_in(2) ? ":cites" : ":answers";
      content = name_of(other);
      is_shown = is_shown && is_shown_.at(other);
    }
    if (random_.one_in(2)) {
      add(fmt::format("{} {} {} .", name_of(letter), property, content), is_shown);
      return;
    }
    const std::string node = fmt::format(":value{}", ++values_);
    is_shown = mark(node, true) && is_shown;
    if (random_.one_in(6)) {
      add(node + " qd:deleted '2024-01-01T00:00:00Z'^^xsd:dateTime .", false);
      is_shown = false;
    }
    add(fmt::format("{0} qd:previousValue {0}old . {0}old a qd:Value ; rdf:value 'old comet' .",
                    node),
        false);
    add(fmt::format("{0} {1} {2} . {2} a qd:Value ; rdf:value {3} .", name_of(letter), property,
                    node, content),
        is_shown);
  }

  Random random_;
  search::Viewer viewer_;
  std::array<bool, 9> is_shown_{};
  int values_ = 0;
};

/// Every page as JSON-LD, or the error.
std::string outcome_of(const Store& store, const std::string& rest,
                       const search::SearchOptions& options) {
  std::string pages;
  try {
    for (int number = 0;; ++number) {
      const search::Page page =
          page_of(store,
                  fmt::format("CONSTRUCT {{ ?s qd:isMainResource true ; :shown ?x }} {} OFFSET {}",
                              rest, number),
                  options);
      pages += text_of(page);
      if (!page.may_have_more_results) {
        return pages;
      }
    }
  } catch (const RequestError& error) {
    return error.what();
  }
}

constexpr std::array probing_searches{
    "{ ?s a :Letter ; :year ?x } ORDER BY DESC(?x)",
    "{ ?s a :Letter OPTIONAL { ?s :text ?x } FILTER(!BOUND(?x)) }",
    "{ ?s :cites ?x FILTER NOT EXISTS { ?x :year 1701 } }",
    "{ ?s :year ?x MINUS { ?s :answers ?other } }",
    "{ ?s :cites+ ?x }",
    "{ ?s a :Letter ; :cites* ?x }",
    "{ ?s ^:cites/:text ?x } ORDER BY ?x",
    "{ ?s :cites :letter0 . :letter0 :text ?x }",
    "{ VALUES ?s { :letter0 :letter1 :letter2 } ?s :answers? ?x }",
    "{ { ?s :text ?x } UNION { ?s :cites/:text ?x } FILTER qd:matchText(?x, 'lens OR old') }",
    "{ ?s :text ?t FILTER qd:matchText(?t, 'comet') BIND(qd:textScore(?t, 'comet') AS ?x) } ORDER "
    "BY ?x",
    "{ ?s :text ?x . ?x rdf:value ?t FILTER qd:matchText(?t, 'comet') }",
    "{ ?s :text ?v . ?v rdf:value ?t ; qd:previousValue ?x }",
    "{ ?s a :Letter ; qd:viewableBy ?x }",
    "{ ?s :price ?x FILTER(?x > 0) }",
    "{ ?s a :Draft ; :year ?x FILTER(1 / (?x - 1700) > 0) }"};

TEST(Permissions, ACallerGetsWhatAStoreWithoutTheHiddenDataGives) {
  const std::array<search::Viewer, 4> viewers{{{},
                                               {{example("editors")}},
                                               {{example("donors")}, true},
                                               {{example("editors"), example("donors")}, true}}};
  std::uint64_t with_results = 0;
  std::uint64_t searches = 0;
  for (std::uint64_t seed = 0; seed < seed_count(8); ++seed) {
    for (const search::Viewer& viewer : viewers) {
      const TwoArchives archives(seed, viewer);
      Store whole = archive_of(archives.whole);
      const Store visible = archive_of(archives.visible);
      if (seed % 2 == 0) {
        search::index_text(whole);
      }
      for (const char* rest : probing_searches) {
        const std::string expected = outcome_of(visible, rest, {.page_size = 3});
        ASSERT_EQ(outcome_of(whole, rest, {.viewer = viewer, .page_size = 3}), expected)
            << "seed " << seed << ": " << rest << '\n'
            << archives.whole;
        with_results += expected.find("@id") != std::string::npos ? 1 : 0;
        ++searches;
      }
    }
  }
  EXPECT_GT(with_results, searches / 3);
}

void expect_no_trace(const std::string& visible, const std::string& hidden,
                     const std::string& rest) {
  const std::string ontology = R"(
    :text rdfs:range xsd:string . :cites rdfs:range :Letter . :secret qd:viewableBy :editors .
    :Text rdfs:subClassOf qd:Value . :only rdfs:subPropertyOf qd:viewableBy . :open a :Letter .
    :kind rdfs:subPropertyOf rdf:type . :content rdfs:subPropertyOf rdf:value .
    :replaces rdfs:subPropertyOf qd:previousValue . :withdrawn rdfs:subPropertyOf qd:deleted .
    :points rdfs:subPropertyOf qd:linksTo . :about rdfs:subPropertyOf rdf:reifies .
    :who rdfs:subPropertyOf rdf:subject . :how rdfs:subPropertyOf rdf:predicate .
    :what rdfs:subPropertyOf rdf:object .)";
  EXPECT_EQ(outcome_of(archive_of(ontology + hidden + visible), rest, {}),
            outcome_of(archive_of(ontology + visible), rest, {}))
      << hidden;
}

TEST(Permissions, AReferenceToAHiddenOrEarlierValueDoesNotShowIt) {
  for (const std::string reference : {":open qd:linksTo :v .", ":open :points :v .",
                                      ":open :cites [ a qd:Value ; rdf:value :v ] .",
                                      ":open :cites [ a qd:Value ; :content :v ] ."}) {
    expect_no_trace("", ":secret :text :v . :v a qd:Value ; rdf:value 'x' ." + reference,
                    "{ { ?s qd:linksTo ?x } UNION { ?s :cites ?x } }");
  }
  expect_no_trace(
      ":open :text :new . :new a qd:Value ; rdf:value 'new' .",
      ":open :text :old . :new qd:previousValue :old . :old a qd:Value ; rdf:value 'x' .",
      "{ ?s :text ?x }");
}

TEST(Permissions, AValueIsHiddenWithWhateverItLinksTo) {
  for (const std::string content :
       {":note . :note rdf:reifies <<( :secret :text 'x' )>>", "<<( :open :secret 'x' )>>",
        "<<( :open :cites <<( :secret :text 'x' )>> )>>", "[ qd:viewableBy :editors ]",
        ":open, :secret", ":open ; :content :secret", "[], [ :only :editors ]",
        ":tag . :tag a qd:Tag ; :only :editors",
        ":inner . :secret :text :inner . :inner a qd:Value ; rdf:value 'x'",
        "_:inner . :secret :text _:inner . _:inner a qd:Value ; rdf:value 'x'"}) {
    expect_no_trace("", ":open :cites :v . :v a qd:Value ; rdf:value " + content + " .",
                    "{ ?s :cites ?x . ?x a qd:Value }");
  }
}

TEST(Permissions, FollowSubclassesAndSubproperties) {
  expect_no_trace("", ":secret :text :v . :v a :Text ; rdf:value 'x' .",
                  "{ ?s rdf:value ?x . ?x a xsd:string }");
  for (const char* hidden : {":other :only :editors ; :text 'x' .",
                             ":secret :cites :v . :v :kind qd:Value ; :text 'x' .",
                             ":open :text :v . :v a :Text ; rdf:value 'x' ; :withdrawn true .",
                             ":open :text :v . :v a :Text ; rdf:value 'x' . :new :replaces :v ."}) {
    expect_no_trace("", hidden, "{ ?s :text ?x }");
  }
}

TEST(Permissions, AContentIsHiddenWithItsProperty) {
  expect_no_trace(":open :text :v . :v a qd:Value ; :content 'seen' .",
                  ":draft rdfs:subPropertyOf rdf:value ; :only :editors . :v :draft 'hidden' .",
                  "{ ?s :text ?x }");
}

TEST(Permissions, WhatAnnotatesAHiddenStatementIsHidden) {
  const std::string open = ":open :cites :open {| :cites :open ; :text 'seen' |} .";
  const std::string rest = "{ ?note :cites ?s ; :text ?x }";
  EXPECT_THAT(outcome_of(archive_of(open), "{ ?note :cites ?s ; :text ?x . ?x a xsd:string }", {}),
              HasSubstr("seen"));
  for (const char* hidden : {":secret :cites :open {| :cites :open ; :text 'x' |} .",
                             ":open :cites :secret ~ :note {| :cites :open ; :text 'x' |} ."}) {
    expect_no_trace(open, hidden, rest);
  }
  for (const std::string statement :
       {"rdf:subject :secret", ":who :secret", ":how :secret", ":what :secret",
        ":about <<( :secret :text 'x' )>>", ":about <<( :open :only :editors )>>",
        "rdf:subject :open ; rdf:predicate qd:viewableBy ; rdf:object :editors",
        "rdf:predicate qd:previousValue", ":how :only"}) {
    expect_no_trace(open, "[] :cites :open ; :text 'x' ; " + statement + " .", rest);
  }
}

TEST(Permissions, ATagThatIsAContentIsSeenWithItsValue) {
  const Store store = archive_of(
      ":open :cites :v . :v a qd:Value ; rdf:value :tag . :tag a qd:Tag ; qd:name 'quote' .");
  EXPECT_THAT(outcome_of(store, "{ ?s :cites/qd:name ?x }", {}), HasSubstr("quote"));
}

std::vector<std::string> labelled_in(const std::string& trig) {
  return names_on(page_of(archive_of(trig),
                          "CONSTRUCT { ?s qd:isMainResource true } { ?s rdfs:label ?x }",
                          {.page_size = 1'000}));
}

TEST(Permissions, ACycleOfOwnersAndReferentsIsJudgedAlikeInAnyOrder) {
  // The tag is seen by way of the first, and with it all the rest.
  std::array<std::string, 4> names{"a", "b", "c", "d"};
  do {
    const std::string trig = fmt::format(
        ":a rdfs:label 'a' . :b rdfs:label 'b' . :c rdfs:label 'c' . :d rdfs:label 'd' ."
        ":{0} :cites :{3} . :{1} rdf:subject :{3} . :{2} rdf:subject :{1} ; :cites :{3} ."
        ":{3} a qd:Tag .",
        names[0], names[1], names[2], names[3]);
    EXPECT_THAT(labelled_in(trig), ElementsAre("a", "b", "c", "d")) << trig;
  } while (std::ranges::next_permutation(names).found);
  EXPECT_THAT(
      labelled_in(":a rdf:subject :b ; rdfs:label 'a' . :b rdf:subject :a ; rdfs:label 'b' ."),
      IsEmpty());
}

TEST(Permissions, AChainOfReifiersIsJudgedByItsEndHoweverLong) {
  std::string chain;
  for (int number = 0; number < 500; ++number) {
    chain += fmt::format(":n{} rdfs:label 'note' ; rdf:subject :n{} .", number, number + 1);
  }
  EXPECT_EQ(labelled_in(chain).size(), 500);
  EXPECT_THAT(labelled_in(chain + ":n500 qd:viewableBy :editors ."), IsEmpty());
}

TEST(Permissions, BlankNodeLabelsDoNotCountHiddenOnes) {
  expect_no_trace(":open :cites [] .", ":secret :cites [], [], [] .", "{ ?s :cites ?x }");
}

}  // namespace
}  // namespace quadrille::testing
