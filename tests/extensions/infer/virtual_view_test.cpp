// Views whose statements are worked out as they are asked for read as a store does.

#include "tests/extensions/infer/infer_test.hpp"

namespace quadrille::testing {
namespace {

std::string abbreviated_turtle(Quads quads) {
  std::ostringstream out;
  quads.write(out, RdfFormat::turtle);
  return out.str();
}

std::vector<Snapshot> virtual_views_of_pets() {
  const Snapshot data =
      schema_store("PREFIX pet: <urn:pets:> pet:Cat rdfs:subClassOf pet:Pet . pet:tom a pet:Cat .")
          .snapshot();
  return {infer::RdfsRewriter().over(data),
          infer::with_rules(data, rules_of("[(?x rdf:type <urn:pets:Pet>) <- "
                                           "(?x rdf:type <urn:pets:Cat>)]"))};
}

TEST(VirtualView, FindWritesWithThePrefixesOfTheStore) {
  for (const Snapshot& view : virtual_views_of_pets()) {
    EXPECT_THAT(abbreviated_turtle(view.find({.subject = Term::iri("urn:pets:tom")})),
                HasSubstr("pet:Pet"));
  }
}

TEST(VirtualView, DescribeWritesWithThoseOfTheQueryAndThenOfTheStore) {
  for (const Snapshot& view : virtual_views_of_pets()) {
    EXPECT_THAT(abbreviated_turtle(view.construct("DESCRIBE <urn:pets:tom>")),
                HasSubstr("pet:Pet"));
    EXPECT_THAT(abbreviated_turtle(view.construct("PREFIX own: <urn:pets:> DESCRIBE own:tom")),
                HasSubstr("own:Pet"));
  }
}

}  // namespace
}  // namespace quadrille::testing
