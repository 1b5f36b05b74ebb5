#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

class InferVerb : public ProgramTest {
 public:
  void SetUp() override { output_of({"load", store, data}); }

  std::string types(Arguments options = {}) const {
    options.insert(options.begin(),
                   {"query", store, "SELECT ?c { ex:tom a ?c } ORDER BY ?c", "--format", "csv"});
    return output_of(options);
  }

  std::string data = scratch.write(
      "pets.ttl", R"(PREFIX ex: <x:> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
      ex:Cat rdfs:subClassOf ex:Pet . ex:tom a ex:Cat .)");
};

TEST_F(InferVerb, StoresRulesThatLaterCommandsFollow) {
  output_of({"infer", store, "--rules", "rdfs-core"});
  EXPECT_EQ(output_of({"infer", store}),
            "Rules     rdfs-core\nGraphs    separate\nLimits    2000 rounds, 2000000 "
            "computations\nInferred  1\n");
  EXPECT_EQ(types(), "c\r\nx:Cat\r\nx:Pet\r\n");
  EXPECT_EQ(types({"--asserted"}), "c\r\nx:Cat\r\n");
  EXPECT_EQ(stored_quads().size(), 2);
  EXPECT_EQ(lines_of(output_of({"dump", store, "--inferred"})).size(), 3);
  EXPECT_THAT(output_of({"infer", store, "--why", "ex:tom a ex:Pet"}),
              HasSubstr("ex:tom rdf:type ex:Pet  [by rdfs9]\n"));

  output_of({"update", store, "INSERT DATA { ex:Pet rdfs:subClassOf ex:Animal }"});
  output_of({"optimize", store});
  output_of({"backup", store, scratch / "backups"});
  store = scratch / "restored";
  output_of({"restore", scratch / "backups", store});
  output_of({"update", store,
             "DELETE DATA { ex:Cat rdfs:subClassOf ex:Pet } ; INSERT DATA { ex:tom a ex:Pet }"});
  EXPECT_EQ(types(), "c\r\nx:Animal\r\nx:Cat\r\nx:Pet\r\n");
  output_of({"check", store});
  output_of({"infer", store, "--rules", "off"});
  EXPECT_EQ(types(), "c\r\nx:Cat\r\nx:Pet\r\n");
}

TEST_F(InferVerb, OneQueryReasonsWithoutStoring) {
  const std::string more = scratch.write(
      "more.ttl", "<x:Pet> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <x:Animal> .");
  const std::string all = "c\r\nx:Animal\r\nx:Cat\r\nx:Pet\r\n";
  EXPECT_EQ(types({"--rdfs"}), "c\r\nx:Cat\r\nx:Pet\r\n");
  EXPECT_EQ(types({"--ontology", more}), all);
  EXPECT_EQ(types({"--rules", "rdfs-core", "--premises", more}), all);
  EXPECT_EQ(types(), "c\r\nx:Cat\r\n");
}

TEST_F(InferVerb, MergedGraphsStayMergedAndCanBeValidatedInAFile) {
  const std::string split =
      scratch.write("split.trig",
                    "PREFIX ex: <x:> ex:schema { ex:A <http://www.w3.org/2002/07/owl#disjointWith> "
                    "ex:B } ex:data { ex:a a ex:A, ex:B }");
  EXPECT_EQ(quadrille({"infer", split, "--validate"}).status, 0);
  EXPECT_THAT(quadrille({"infer", split, "--validate", "--graph-mode", "merged"}).output,
              HasSubstr("ex:a rdf:type ex:B in ex:data"));
  EXPECT_THAT(output_of({"infer", split, "--rules", "rdfs", "--why", "ex:A a rdfs:Class", "--graph",
                         "ex:data"}),
              HasSubstr("[by rdfs3]"));
  expect_failure({"infer", split, "--rules", "rdfs", "--why", "ex:a a ex:A", "--graph", "ex:date"},
                 1, "no graph <x:date>");

  output_of({"load", store, split});
  output_of({"infer", store, "--rules", "rdfs", "--graph-mode", "merged"});
  output_of({"infer", store, "--rules", "rdfs-core"});
  EXPECT_THAT(output_of({"infer", store}), HasSubstr("merged"));
  EXPECT_EQ(output_of({"infer", store, "--why", "ex:a a ex:A"}),
            "ex:a rdf:type ex:A in ex:data  [asserted]\n");
  expect_failure({"infer", scratch / "typo", "--rules", "off"}, 3, "cannot open");
}

TEST_F(InferVerb, TheTimeoutCoversInference) {
  std::string chain;
  for (int link = 0; link < 20'000; ++link) {
    chain += "<x:" + std::to_string(link) +
             "> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <x:" + std::to_string(link + 1) +
             "> .\n";
  }
  expect_failure({"query", scratch.write("chain.nt", chain), "ASK {}", "--rules", "transitive",
                  "--timeout", "0.1"},
                 1, "timeout");
}

TEST_F(InferVerb, ValidatesAndTellsFailuresApart) {
  EXPECT_EQ(output_of({"infer", data, "--validate"}), "The data is consistent\n");
  output_of({"update", store, "INSERT DATA { ex:Cat owl:disjointWith ex:Pet }"});
  const Ending ending = quadrille({"infer", store, "--validate"});
  EXPECT_EQ(ending.status, 1);
  EXPECT_THAT(ending.output, HasSubstr("ex:Cat owl:disjointWith ex:Pet\n"));

  expect_failure({"infer", store, "--rules", "rdsf"}, 1, "neither a file nor one of the rule sets");
  expect_failure({"infer", store, "--rules", scratch.write("bad.rules", "\n[-> (?a <x:p> 1)]")}, 1,
                 "bad.rules:2:1");
  expect_failure({"infer", store, "--why", "ex:tom a ex:Dog"}, 1, "neither asserted nor inferred");
  expect_failure({"infer", store, "--why", "?x a ex:Cat"}, 2, "without variables");
  expect_failure({"infer", store, "--graph-mode", "merged"}, 2, "--rules");
}

}  // namespace
}  // namespace quadrille::testing
