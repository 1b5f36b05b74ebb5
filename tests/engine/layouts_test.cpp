#include <sstream>

#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

Schema schema_from(const std::string& turtle) {
  return Schema::read(
      Input::text("PREFIX : <http://example.org/> PREFIX r3m: <http://ontoaccess.org/r3m#> "
                  "PREFIX qd: <urn:quadrille:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> "
                  "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n" +
                      turtle,
                  "layout.ttl"));
}

Schema written_and_read(const Schema& schema) {
  std::ostringstream text;
  schema.write(text);
  return Schema::read(Input::text(text.str()));
}

class Layouts : public ExampleStoreTest {
 protected:
  /// Twenty subjects, each with the given class and properties.
  static std::string subjects(const std::string& stem, const std::string& description) {
    std::string text;
    for (int number = 0; number < 20; ++number) {
      text.append(':' + stem + std::to_string(number)).append(' ' + description + " .\n");
    }
    return text;
  }

  /// Such as `book 20 (title copies)`, and then the link tables.
  [[nodiscard]] std::vector<std::string> tables() const {
    const LayoutInfo layout = store.snapshot().tables();
    std::vector<std::string> lines;
    for (const TableInfo& table : layout.tables) {
      std::string names;
      for (const ColumnInfo& column : table.columns) {
        names += (names.empty() ? "" : " ") + column.name;
      }
      lines.push_back(table.name + ' ' + std::to_string(table.rows) + " (" + names + ')');
    }
    for (const LinkInfo& link : layout.links) {
      lines.push_back("link " + link.name + ' ' + std::to_string(link.rows));
    }
    return lines;
  }

  [[nodiscard]] bool is_on_disk(std::string_view text) const {
    const std::filesystem::recursive_directory_iterator files(scratch.path());
    return std::any_of(begin(files), end(files), [&](const auto& file) {
      return file.is_regular_file() && read_file(file.path()).find(text) != std::string::npos;
    });
  }
};

TEST_F(Layouts, ADeclaredLayoutIsFollowedAndRemembered) {
  const std::filesystem::path examples = source_directory() / "datasets/examples";
  const Schema schema = Schema::read(Input::file(examples / "library.layout.ttl"));
  store.load(examples / "library.ttl", {.layout = schema});
  reopen();
  load(subjects("car", "a :Car; :make 1; :model 2"));
  EXPECT_EQ(store.snapshot().tables().tables.size(), 2) << "nothing is discovered beside it";
  EXPECT_EQ(store.snapshot().schema(), schema);
  EXPECT_EQ(written_and_read(schema), schema);
}

TEST_F(Layouts, ThePresentLayoutCanBeEditedAndGivenBack) {
  load(subjects("b", "a :Book; :title 'T'; :price 1.5; :tag 1, 2; :shelf :s1") +
       subjects("p", ":latitude 1; :longitude 'x'@en"));
  Schema schema = written_and_read(store.snapshot().schema());
  ASSERT_EQ(schema, store.snapshot().schema());
  EXPECT_EQ(schema.tables[0].columns[0].values.datatype,
            "http://www.w3.org/2001/XMLSchema#decimal");
  EXPECT_EQ(schema.tables[0].columns[1].values.kind, ValueDefinition::Kind::resource);
  schema.tables[0].name = "My \"Books\"";
  schema.tables[0].columns.erase(schema.tables[0].columns.begin());
  std::swap(schema.tables[0].columns[0], schema.tables[0].columns[1]);
  store.optimize({.layout = written_and_read(schema)});
  EXPECT_THAT(tables(), ElementsAre("My \"Books\" 20 (title shelf)",
                                    "latitude_longitude 20 (latitude longitude)", "link tag 40"));
  EXPECT_EQ(store.info().quads, 160);
}

TEST_F(Layouts, ALoadCanTurnTablesOffAndOnAgain) {
  load(subjects("b", "a :Book; :title 'T'"));
  load("", {.layout = Layout::none});
  load(subjects("c", "a :Book; :title 'T'"));
  EXPECT_THAT(tables(), IsEmpty());
  load("", {.layout = Layout::automatic});
  EXPECT_THAT(tables(), ElementsAre("book 40 (title)"));
}

TEST_F(Layouts, AStoreThatGrowsBySmallUpdatesGetsTables) {
  for (int number = 0; number < 40; ++number) {
    update("INSERT DATA { :b" + std::to_string(number) + " a :Book; :title 'T'; :tag 1, 2 }");
  }
  EXPECT_THAT(tables(), ElementsAre("book 40 (title)", "link tag 80"));
}

TEST_F(Layouts, NamesAreFitForSqlAndSurviveARebuild) {
  load(subjects("a", "a <urn:first:Order>; :group 1; :größe 2; :subject 3; :quads 1, 2"));
  load(subjects("b", "a <urn:second:Order>; :x 1") + subjects("c", "a <urn:second:Order>; :x 1"));
  const std::vector<std::string> before = tables();
  EXPECT_THAT(before, ElementsAre("order_2 40 (x)", "order_ 20 (group_ größe subject_2)",
                                  "link has_quads 40"));
  store.optimize();
  EXPECT_EQ(tables(), before);
}

TEST_F(Layouts, AClusteredTableKeepsItsNameWhenItGainsAColumn) {
  load(subjects("s", ":a 1; :b 2"), {.layout = Layout::none});
  load("", {.layout = Layout::automatic});
  load(subjects("s", ":aa 3"));
  store.optimize();
  EXPECT_THAT(tables(), ElementsAre("a_b 20 (a aa b)"));
}

TEST_F(Layouts, TheLargestDiscoveredLayoutCanBeDeclared) {
  std::string data = subjects("b", "a :Book; :title 'T'");
  for (int number = 0; number < 1100; ++number) {
    data += ":hub :many" + std::to_string(number) + " 1, 2 .\n";
  }
  load(data);
  EXPECT_EQ(written_and_read(store.snapshot().schema()).links.size(), 1024);
}

TEST_F(Layouts, ColumnsSayWhatTheyHold) {
  load(subjects("a", "a :A; :mixed 1") + ":odd a :A; :mixed :iri .");
  EXPECT_THAT(store.snapshot().tables().tables.at(0).columns.at(0).types,
              ElementsAre(TermType{TermKind::literal, "http://www.w3.org/2001/XMLSchema#integer"},
                          TermType{TermKind::iri}));
}

TEST_F(Layouts, ThousandsOfRarePredicatesAndManyGraphsLeaveTheTablesIntact) {
  std::string data;
  for (int number = 0; number < 3000; ++number) {
    data += ":g" + std::to_string(number % 50) + " { :s" + std::to_string(number / 50) +
            " a :Item, :Kind" + std::to_string(number % 700) + "; :label 1; :rare" +
            std::to_string(number) + " 2 }\n";
  }
  load(data);
  EXPECT_THAT(tables(), ElementsAre("item 3000 (label)", "link type 6000"));
  EXPECT_EQ(store.info().quads, 12'000);
}

TEST_F(Layouts, OptimizeTakesDeletedTextOffTheDiskAndKeepsEverythingElse) {
  // Too irregular to compress, so that it lies in the files as it is.
  const std::string secret = "q7Zp0xK2mV9wL4tB";
  const std::string kept = ":a :b _:c, 01, 'x'@en-GB, <<( :a :b _:c )>> . :g { _:c :b :a }";
  load(kept + ":a :password '" + secret + "' .");
  update("DELETE WHERE { :a :password ?text }; CREATE GRAPH :empty");
  ASSERT_TRUE(is_on_disk(secret));
  const std::uint64_t terms = store.info().terms;
  store.optimize();
  EXPECT_FALSE(is_on_disk(secret));
  EXPECT_LT(store.info().terms, terms);
  reopen();
  EXPECT_TRUE(holds(kept));
  EXPECT_EQ(store.snapshot().graphs().size(), 2);
}

TEST_F(Layouts, ACancelledRebuildChangesNothing) {
  load(subjects("b", "a :Book; :title 'T'"));
  std::stop_source stop;
  const OptimizeOptions cancelled{.layout = Layout::none,
                                  .on_progress = [&](const auto&) { stop.request_stop(); },
                                  .stop = stop.get_token()};
  EXPECT_THROW(store.optimize(cancelled), CancelledError);
  reopen();
  EXPECT_THAT(tables(), ElementsAre("book 20 (title)"));
  EXPECT_TRUE(holds(subjects("b", "a :Book; :title 'T'")));
}

TEST_F(Layouts, AReifiedStatementIsOneRowAndItsQueryHasNoJoin) {
  const Quad claim{example("kettle"), example("watts"), Term::literal(1800)};
  Transaction transaction = store.begin();
  const Term reifier = transaction.reify(claim);
  transaction.commit();
  EXPECT_THAT(tables(), ElementsAre("statement 1 (rdf_subject rdf_predicate rdf_object)"));
  EXPECT_EQ(store.snapshot().tables().coverage, 1);
  EXPECT_FALSE(store.snapshot().contains(claim));
  EXPECT_THAT(store.snapshot().reifiers(claim), ElementsAre(reifier));
  for (const char* subject : {"?s", ":kettle"}) {
    const Query query(
        std::string("SELECT * { ?r a rdf:Statement; rdf:predicate ?p; rdf:object ?o;") +
            " rdf:subject " + subject + " }",
        options.parse);
    const std::string plan = store.snapshot().explain(query).to_string();
    EXPECT_THAT(plan, HasSubstr("Table"));
    EXPECT_THAT(plan, Not(HasSubstr("Join")));
  }
}

TEST_F(Layouts, PartialAndOverFullStatementsAreStillTheirTriples) {
  const std::string data = R"(PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
    :partial a rdf:Statement; rdf:subject :s .
    :full a rdf:Statement; rdf:subject :s; rdf:predicate :p; rdf:object 1, 2 .
    :untyped rdf:subject :s; rdf:predicate :p; rdf:object 1 .
    :new rdf:reifies <<( :s :p 1 )>> . :g { :elsewhere rdf:reifies <<( :s :p 1 )>> })";
  load(data);
  EXPECT_TRUE(holds(data));
  EXPECT_THAT(
      rows("SELECT ?r ?o { ?r rdf:subject :s; rdf:predicate :p; rdf:object ?o } ORDER BY ?r ?o"),
      ElementsAre(":full 1", ":full 2", ":untyped 1"));
  EXPECT_THAT(store.snapshot().reifiers({example("s"), example("p"), Term::literal(1)}),
              ElementsAre(example("full"), example("new")));
}

TEST(SchemaFile, AMistakeIsNamedWithItsTableAndColumn) {
  const std::string table = ":t a r3m:TableMap; r3m:hasTableName 't'; r3m:mapsToClass :C; ";
  const std::string column = table + "r3m:hasAttribute [ r3m:hasAttributeName 'c'; ";
  const std::string mapped = column + "r3m:mapsToDataProperty :p; ";
  for (const auto& [turtle, message] : std::vector<std::pair<std::string, std::string>>{
           {":a :b :c .", "layout.ttl declares no layout"},
           {":t a r3m:TableMap .", "<http://example.org/t> has no r3m:hasTableName"},
           {":t r3m:hasTableName 't' .", "must be an r3m:TableMap"},
           {R"(:t a r3m:TableMap; r3m:hasTableName '\u001B[2J'; qd:strict 1 .)", "'\uFFFD[2J'"},
           {R"(:t a r3m:TableMap; r3m:hasTableName '\u001B[2J'; qd:strict true .)", "\uFFFD[2J"},
           {table + "qd:strikt true .", "table 't': qd:strikt has no meaning"},
           {table + "<urn:quadrile:strict> true .", "<urn:quadrile:strict> has no meaning"},
           {table + ". :T qd:strict true .", "/T> has qd:strict, but is no part"},
           {"[] a r3m:DatabaseMap; qd:close true .", "qd:close has no meaning"},
           {mapped + "r3m:hasConstraint [ a r3m:NotNull, r3m:Uniq ] ] .", "a r3m:Uniq has no"},
           {mapped + "r3m:hasConstraint [ a r3m:NotNull; r3m:references :t ] ] .",
            "r3m:references has no"},
           {table + "qd:strict 'yes' .", "must be true or false"},
           {table + "r3m:mapsToClass :D .", "more than one r3m:mapsToClass"},
           {table + ". [] a r3m:TableMap; r3m:hasTableName 'T'; r3m:mapsToClass :D .",
            "already in use"},
           {":t a r3m:TableMap; r3m:hasTableName 't'; qd:strict true .", "needs a class"},
           {column + "] .", "column 'c': it has no r3m:mapsToDataProperty"},
           {column + "r3m:mapsToObjectProperty rdf:type ] .", "rdf:type cannot be a column"},
           {mapped + "r3m:hasConstraint [ a r3m:NotNul ] ] .", "column 'c': a constraint must be"},
           {mapped + "r3m:hasConstraint [ a r3m:Default ] ] .", "has no rdf:value"},
           {mapped + "qd:datatype xsd:date; r3m:hasConstraint [ a r3m:Default; rdf:value 1 ] ] .",
            "is not of its type"},
           {mapped + "r3m:hasConstraint [ a r3m:ForeignKey; r3m:references :u ] ] .",
            "<http://example.org/u> has no r3m:hasTableName"}}) {
    EXPECT_THAT(std::bind_front(schema_from, turtle), fails_with<RequestError>(message)) << turtle;
  }
}

}  // namespace
}  // namespace quadrille::testing
