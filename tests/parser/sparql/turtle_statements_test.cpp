#include "parser/sparql/turtle_statements.hpp"

#include "tests/parser/sparql/example_requests.hpp"

namespace quadrille::sparql {
namespace {

std::string turtle_triples(const std::string& text) {
  int fresh_nodes = 0;
  const TurtleContext context{
      .base = "http://example.org/base/",
      .prefixes = &example_options.prefixes,
      .labelled_blank_node =
          [](std::string_view label) { return Term::blank_node(std::string(label)); },
      .fresh_blank_node = [&] { return Term::blank_node("new" + std::to_string(++fresh_nodes)); },
  };
  std::string triples;
  parse_turtle_triples(text, context, [&](const Triple& triple) {
    triples += '[' +
               shown(algebra::TriplePattern{triple.subject, triple.predicate, triple.object}, {}) +
               ']';
  });
  return triples;
}

TEST(TurtleStatements, ReadsTriples) {
  const Examples examples = {
      {" # nothing", ""},
      {":s :p 1. :s :p true.", "[:s :p 1][:s :p true]"},
      {"_:B1 <g/../../p> _:b1", "[_:B1 :p _:b1]"},
      {"[ a :C ] .", "[_:new1 rdf:type :C]"},
      {"('a'@en--ltr) :p ()",
       "[_:new1 rdf:first \"a\"@en--ltr][_:new1 rdf:rest rdf:nil][_:new1 :p rdf:nil]"},
      {":s :p <<( [] :q 1 )>>", "[:s :p <<( _:new1 :q 1 )>>]"},
      {"<< :s :p :o >> .", "[_:new1 rdf:reifies <<( :s :p :o )>>]"},
      {":s :p :o ~ {| :q 1 |}", "[:s :p :o][_:new1 rdf:reifies <<( :s :p :o )>>][_:new1 :q 1]"},
  };
  expect_examples(turtle_triples, examples);
}

TEST(TurtleStatements, RefusesWhatOnlySparqlAllows) {
  const Examples examples = {
      {":s :p ?o", "1:7: a variable is not allowed in RDF data"},
      {":s\n:p/:q 1", "2:1: a property path is allowed only in a graph pattern"},
      {"1 :p :o", "1:1: a literal cannot be a subject"},
      {"<< true :p :o >>", "1:4: a literal cannot be a subject"},
      {":s :p <<( 'a' :p :o )>>", "1:11: a literal cannot be a subject"},
      {"<<( :s :p :o )>> :p :o", "1:1: a triple term cannot be a subject"},
      {"(1) .", "1:1: a list needs a predicate and an object after it"},
      {":s :p TRUE", "1:7: 'true' and 'false' are written in lower case"},
      {":s rdfs:label 1",
       "1:4: the prefix 'rdfs:' is not declared; add PREFIX rdfs: <IRI>, or did you mean rdf:?"},
      {":s :p 1 :s :p 2", "1:9: expected '.', ';' or ',', found ':s'"},
      {":s :p 1 . .", "1:11: expected a subject, found '.'"},
  };
  expect_examples(turtle_triples, examples);
}

}  // namespace
}  // namespace quadrille::sparql
