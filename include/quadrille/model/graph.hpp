#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "quadrille/model/sources.hpp"

namespace quadrille::model {

class Resource;
struct Profile;

/// A handle to one graph of a store or a source: the default graph, unless it is given a name. It
/// holds no statements, is cheap to copy, and is as safe between threads as what it refers to.
///
/// Calls throw as that does. Writing to a graph that is only read throws WriteRefusedError.
class Graph {
 public:
  /// Keeps the store open. Each read sees the last commit, and each change is a commit, which waits
  /// and throws as Store::update does.
  explicit Graph(Store store, std::optional<Term> name = std::nullopt);
  /// The transaction must outlive it, its copies and their views, and must not be moved.
  explicit Graph(Transaction& transaction, std::optional<Term> name = std::nullopt);
  /// Shares the delta, which is not null, and records its changes there.
  explicit Graph(const std::shared_ptr<Delta>& delta, std::optional<Term> name = std::nullopt);
  /// These are only read, and are kept alive.
  explicit Graph(const Snapshot& snapshot, std::optional<Term> name = std::nullopt);
  explicit Graph(SourcePointer source, std::optional<Term> name = std::nullopt);

  /// The same without inferences.
  [[nodiscard]] Graph asserted() const;
  /// One that also reads these other graphs, and what rules over merged graphs have inferred. It
  /// still writes only its own, and refuses to remove what it imports.
  [[nodiscard]] Graph with_imports(std::vector<Term> names) const;
  /// One whose ontology views use this vocabulary, which must outlive it. By default it is OWL's.
  [[nodiscard]] Graph with_profile(const Profile& profile) const;
  [[nodiscard]] Graph with_profile(const Profile&& temporary) const = delete;
  /// The vocabulary of its ontology views.
  [[nodiscard]] const Profile& profile() const;

  /// Its statements as they are now, in a default graph. Only a delta's later changes show in it.
  [[nodiscard]] SourcePointer source() const;
  /// Each gives the missing part of the matching statements, once and in no stated order. An object
  /// that is left out matches any.
  [[nodiscard]] std::vector<Term> objects(const Term& subject, const Term& predicate) const;
  [[nodiscard]] std::vector<Term> subjects(const Term& predicate,
                                           const std::optional<Term>& object) const;
  /// Terms match when they are equal, so 1 does not match 01.
  [[nodiscard]] bool contains(const Triple& triple) const;

  /// Removes some statements and then adds others, all or nothing. Removing what is absent does
  /// nothing. Throws WriteRefusedError for an addition that is not RDF.
  void change(std::span<const Triple> removed, std::span<const Triple> added) const;
  /// Each is a change of one statement.
  void add(const Triple& triple) const { change({}, {&triple, 1}); }
  void remove(const Triple& triple) const { change({&triple, 1}, {}); }

  /// A view of a node, which need not be in any statement yet. A caller includes resource.hpp.
  [[nodiscard]] Resource resource(Term term) const;
  [[nodiscard]] Resource resource(std::string iri) const;

 private:
  struct Access {
    std::function<SourcePointer()> read;
    std::function<void(std::span<const Quad> removed, std::span<const Quad> added)> write;
    std::optional<Term> name;
    std::optional<std::vector<Term>> imports;
  };

  explicit Graph(Access access) : access_(std::make_shared<const Access>(std::move(access))) {}

  std::shared_ptr<const Access> access_;
  const Profile* profile_ = nullptr;
  bool is_asserted_ = false;
};

}  // namespace quadrille::model
