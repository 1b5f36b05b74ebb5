#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "quadrille/input.hpp"

namespace quadrille::testing {

/// All statements of a document.
std::vector<Quad> read_quads(const Input& input, const ReadOptions& options = {});

/// A node of an RDF graph, from which the graph can be walked. A property is an IRI, or a name with
/// one of the W3C suites' prefixes: rdf, rdfs, mf, qt, ut, sd, rs, dawgt and rdft.
class Resource {
 public:
  /// The node `term` in the graph of these statements.
  Resource(const std::vector<Quad>& statements, Term term);

  [[nodiscard]] const Term& term() const { return term_; }
  /// The values of a property, in the order of the document.
  [[nodiscard]] std::vector<Resource> all(std::string_view property) const;
  [[nodiscard]] std::optional<Resource> find(std::string_view property) const;
  /// The first value. Throws if there is none.
  [[nodiscard]] Resource get(std::string_view property) const;
  /// Whether one of the property's values is the named IRI.
  [[nodiscard]] bool has(std::string_view property, std::string_view name) const;
  /// The members of the RDF collection that starts here.
  [[nodiscard]] std::vector<Resource> members() const;
  /// The nodes of the same graph that have this rdf:type, in no particular order.
  [[nodiscard]] std::vector<Resource> instances_of(std::string_view type) const;
  /// The file that a `file:` IRI names. Throws for other terms.
  [[nodiscard]] std::filesystem::path path() const;

 private:
  using StatementsBySubject = std::unordered_map<Term, std::vector<Quad>>;

  [[nodiscard]] Resource at(Term term) const;

  std::shared_ptr<const StatementsBySubject> graph_;
  Term term_;
};

/// One test of a W3C suite.
struct ManifestEntry {
  Resource test;
  /// The local name of its rdf:type, such as "TestTurtleEval".
  std::string type;
  /// The manifest that lists it.
  std::filesystem::path manifest;
  /// The manifest's mf:assumedTestBase, or empty.
  std::string assumed_base;

  /// The manifest's folder and the test's local name, for messages.
  [[nodiscard]] std::string name() const;
  /// The IRI under which one of the test's files is to be read.
  [[nodiscard]] std::string base_of(const Resource& file) const;
};

/// The mf:entries of a manifest and of those that it includes, in order.
std::vector<ManifestEntry> read_manifest(const std::filesystem::path& file);

}  // namespace quadrille::testing
