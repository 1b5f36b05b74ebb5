#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

#include "parser/rdfxml/rdfxml.hpp"

namespace quadrille::testing {

struct StatementList final : syntax::QuadSink {
  void quad(const rdf::QuadView& view) override;

  std::vector<Quad> quads;
};

/// An input called doc.rdf, with the base http://e/doc, that gives at most `read_bytes` at a time.
syntax::ProducerInput input_of(std::string document, std::size_t read_bytes = 1 << 20);

std::vector<Quad> read_rdfxml(syntax::ProducerInput input);
std::vector<Quad> read_rdfxml(std::string document);
std::string write_rdfxml(const std::vector<Quad>& quads, bool abbreviated,
                         const Prefixes& prefixes = {});

/// The body from line 2 on, in an rdf:RDF that declares `rdf:`, `its:`, and `e:` as http://e/.
std::string in_rdf(std::string_view body);
/// The same inside the description of e:s.
std::string in_description(std::string_view properties);

/// The statements of Turtle in which `rdf:` and `e:` are declared.
std::vector<Quad> turtle(std::string_view text);

std::string repeated(std::string_view text, std::size_t count);

/// Whether the graphs are isomorphic.
::testing::AssertionResult same_graph(const std::vector<Quad>& actual,
                                      const std::vector<Quad>& expected);

}  // namespace quadrille::testing
