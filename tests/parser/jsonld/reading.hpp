#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "parser/jsonld/options.hpp"

namespace quadrille::jsonld {

/// One read of a document named "data.jsonld", and what came of it.
struct Reading : syntax::QuadSink {
  std::string base;
  syntax::ContextSources sources;
  Options options;
  std::size_t piece_bytes = 4096;
  bool is_lenient = false;

  std::vector<Quad> quads;
  Prefixes prefixes;
  std::vector<std::string> skipped;

  /// Returns the statements.
  std::vector<Quad> read(std::string_view text);
  /// The message of the error that reading throws. Empty if there is none.
  std::string failure(std::string_view text);

  void quad(const rdf::QuadView& quad) override;
};

std::vector<Quad> quads_of_trig(const std::string& text);

/// Fails the test unless the datasets are isomorphic.
void expect_same_dataset(const std::vector<Quad>& actual, const std::vector<Quad>& expected);

}  // namespace quadrille::jsonld
