#pragma once

#include <algorithm>
#include <sstream>
#include <stop_token>
#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <quadrille/quadrille.hpp>

#include "tests/support/files.hpp"

// Data in which `:` is <urn:ex:>.
namespace api {

using namespace quadrille;
using quadrille::testing::ScratchDirectory;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::SizeIs;
using ::testing::UnorderedElementsAre;

inline const std::string rdf_namespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
inline const std::string xsd_namespace = "http://www.w3.org/2001/XMLSchema#";

inline Term ex(const std::string& name) {
  return Term::iri("urn:ex:" + name);
}

inline Term number(int value) {
  return Term::literal(value);
}

inline Term type_property() {
  return Term::iri(rdf_namespace + "type");
}

/// TriG, SPARQL or SPARQL Update, with the prefixes that it may use.
inline std::string prefixed(const std::string& text) {
  std::string declarations = "PREFIX : <urn:ex:>\n";
  for (const auto& [name, iri] : predeclared_prefixes()) {
    declarations.append("PREFIX ").append(name).append(": <").append(iri).append(">\n");
  }
  return declarations + text;
}

inline Input document(const std::string& trig) {
  return Input::text(prefixed(trig), "example.trig");
}

inline Store store_with(const std::string& trig) {
  Store store = Store::in_memory();
  store.load(document(trig));
  return store;
}

inline std::vector<Quad> all_in(Quads quads) {
  std::vector<Quad> all;
  for (const Quad& quad : quads) {
    all.push_back(quad);
  }
  return all;
}

/// The values of the first column, in the order of their texts.
inline std::vector<std::string> column_of(Solutions solutions) {
  std::vector<std::string> values;
  for (const Solution& row : solutions) {
    values.push_back(row.values().front().value_or(Term()).value());
  }
  std::ranges::sort(values);
  return values;
}

/// What a call writes to its stream.
std::string written_by(const auto& write) {
  std::ostringstream out;
  write(out);
  return out.str();
}

inline std::stop_token stopped() {
  std::stop_source source;
  source.request_stop();
  return source.get_token();
}

}  // namespace api
