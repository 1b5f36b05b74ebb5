// Real, irregular Turtle: the plug-in descriptions of Debian's lv2-dev and lsp-plugins-lv2.

#include <algorithm>
#include <cstdio>
#include <unordered_map>

#include <gtest/gtest.h>

#include "parser/rdf/document_reader.hpp"

namespace quadrille::testing {
namespace {

const std::filesystem::path lv2_folder = "/usr/lib/lv2";
const std::filesystem::path rapper = "/usr/bin/rapper";

/// Hashes each statement, and in it a blank node by its surroundings. That decides isomorphism
/// where blank nodes form trees, as they do here, far sooner than a search for the renaming.
class GraphDigest final : public syntax::QuadSink {
 public:
  GraphDigest(const Input& input, RdfFormat format) {
    syntax::DocumentReader reader(input, {format}, std::size_t{64} << 10);
    while (const auto chunk = reader.next_chunk()) {
      chunk->parse(*this);
    }
  }

  void quad(const rdf::QuadView& quad) override {
    const std::uint64_t names =
        mix(mix(hash_of(quad.subject), hash_of(quad.predicate)), hash_of(quad.object));
    edges_.push_back({names, number_of(quad.subject), number_of(quad.object)});
  }

  [[nodiscard]] std::vector<std::uint64_t> statement_hashes() const {
    constexpr int rounds = 8;  // More than these files nest.
    std::vector<std::uint64_t> colours(numbers_.size() + 1);
    std::vector<std::uint64_t> hashes;
    for (int round = 0; round < rounds; ++round) {
      std::vector<std::uint64_t> next(colours.size());
      hashes.clear();
      for (const auto& [names, subject, object] : edges_) {
        const std::uint64_t hash =
            hashes.emplace_back(mix(mix(names, colours[subject]), colours[object]));
        next[subject] += hash;
        next[object] += mix(hash, 1);
      }
      next.front() = 0;
      colours = std::move(next);
    }
    std::sort(hashes.data(), hashes.data() + hashes.size());
    return hashes;
  }

 private:
  struct Edge {
    std::uint64_t names;
    std::size_t subject;  // 0 unless it is a blank node, as is the object.
    std::size_t object;
  };

  static std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
    hash = (hash * 0x9E3779B97F4A7C15) + value + 1;
    return (hash ^ (hash >> 29U)) * 0xBF58476D1CE4E5B9;
  }

  static std::uint64_t hash_of(const rdf::TermView& term) {
    return term.kind == TermKind::blank_node ? 0 : rdf::to_term(term).hash();
  }

  std::size_t number_of(const rdf::TermView& term) {
    return term.kind == TermKind::blank_node
               ? numbers_.try_emplace(std::string(term.value), numbers_.size() + 1).first->second
               : 0;
  }

  std::unordered_map<std::string, std::size_t> numbers_;
  std::vector<Edge> edges_;
};

std::string ntriples_by_rapper(const std::filesystem::path& file) {
  const std::string command = rapper.string() + " --quiet --input turtle '" + file.string() + "'";
  FILE* output = ::popen(command.c_str(), "r");
  std::string text;
  std::string piece(std::size_t{64} << 10, '\0');
  while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), output)) {
    text.append(piece, 0, count);
  }
  EXPECT_EQ(::pclose(output), 0) << command;
  return text;
}

TEST(Lv2, ReadsAsRapperDoes) {
  if (!exists(lv2_folder / "lsp-plugins.lv2") || !exists(rapper)) {
    GTEST_SKIP() << "scripts/install-packages test installs the plug-ins and rapper";
  }
  std::size_t statements = 0;
  for (const std::filesystem::path& file : list_folder(lv2_folder).documents) {
    const auto found = GraphDigest(Input::file(file), RdfFormat::turtle).statement_hashes();
    const auto expected =
        GraphDigest(Input::text(ntriples_by_rapper(file)), RdfFormat::ntriples).statement_hashes();
    EXPECT_TRUE(found == expected) << file;
    statements += found.size();
  }
  EXPECT_GT(statements, 100'000);
}

}  // namespace
}  // namespace quadrille::testing
