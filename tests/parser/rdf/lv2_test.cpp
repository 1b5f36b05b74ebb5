// Real, irregular Turtle: the plug-in descriptions of Debian's lv2-dev and lsp-plugins-lv2.

#include <algorithm>
#include <cstdio>
#include <sstream>
#include <unordered_map>

#include <gtest/gtest.h>

#include "parser/rdf/chunk_sequence.hpp"
#include "tests/support/files.hpp"

namespace quadrille::testing {
namespace {

/// Hashes each statement, and in it a blank node by its surroundings. That decides isomorphism
/// where blank nodes form trees, as they do here, far sooner than a search for the renaming.
class GraphDigest final : public syntax::QuadSink {
 public:
  explicit GraphDigest(std::span<const Input> inputs) {
    syntax::ChunkSequence chunks(inputs, {}, std::size_t{64} << 10);
    while (const auto chunk = chunks.next()) {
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

/// Nothing if the command fails.
std::optional<std::string> output_of_command(const std::string& command) {
  FILE* output = ::popen(command.c_str(), "r");
  std::string text;
  std::string piece(std::size_t{64} << 10, '\0');
  while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), output)) {
    text.append(piece, 0, count);
  }
  return ::pclose(output) == 0 ? std::optional(text) : std::nullopt;
}

TEST(Lv2, ReadsAsRapperDoes) {
  const std::optional<std::string> installed =
      output_of_command("command -v rapper && dpkg --listfiles lv2-dev lsp-plugins-lv2");
  if (!installed) {
    GTEST_SKIP() << "scripts/install-packages test installs the plug-ins and rapper";
  }
  // rapper is slow to start, so it gets all the files as one. None has a blank node label.
  std::vector<Input> files;
  std::string joined;
  std::istringstream lines(*installed);
  for (std::string file; std::getline(lines, file);) {
    if (file.ends_with(".ttl")) {
      files.push_back(Input::file(file));
      joined += "\n@base <" + file_iri(file) + "> .\n" + read_file(file);
    }
  }
  ScratchDirectory scratch;
  const std::string joined_file = scratch.write("joined.ttl", joined);
  const Input by_rapper =
      Input::text(output_of_command("rapper --quiet --input turtle '" + joined_file + "'").value());

  const std::vector<std::uint64_t> found = GraphDigest(files).statement_hashes();
  EXPECT_GT(found.size(), 100'000);
  EXPECT_TRUE(found == GraphDigest({&by_rapper, 1}).statement_hashes());
}

}  // namespace
}  // namespace quadrille::testing
