#pragma once

#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "parser/rdf/document_reader.hpp"
#include "quadrille/output.hpp"

namespace quadrille::testing {

struct CollectingSink final : syntax::QuadSink {
  void quad(const rdf::QuadView& view) override;
  void graph(const rdf::TermView& name) override { graphs.push_back(rdf::to_term(name)); }
  void skipped(const SyntaxError& error) override {
    skipped_lines.push_back(error.location().line);
  }

  std::vector<Quad> quads;
  std::vector<std::uint64_t> skipped_lines;
  std::vector<Term> graphs;
};

/// Sizes that cut a small document everywhere, here and there, and nowhere.
inline constexpr std::size_t chunk_sizes[] = {1, 7, 50, 333, 1 << 16};

CollectingSink collect_chunks(const Input& input, const ReadOptions& options,
                              std::size_t chunk_bytes);
std::vector<Quad> read_in_chunks(const Input& input, const ReadOptions& options,
                                 std::size_t chunk_bytes);

std::string write_quads(const std::vector<Quad>& quads, RdfFormat format,
                        const WriteOptions& options = {});

/// Whether the datasets are isomorphic.
::testing::AssertionResult same_dataset(const std::vector<Quad>& actual,
                                        const std::vector<Quad>& expected);

}  // namespace quadrille::testing
