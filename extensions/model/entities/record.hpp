#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include "quadrille/model/detail/struct_type.hpp"

namespace quadrille::model {

/// The node that holds an embedded value.
struct EmbeddedNode {
  Term node;
  /// Of the values that it embeds in turn: member by member, and in the order of their items.
  std::vector<EmbeddedNode> inner;
};

/// An entity that a manager has.
struct Record {
  std::string iri;
  const detail::StructType* type = nullptr;
  detail::Object object;
  /// A copy of it as the graph has it. Null if the graph lacks it, or nothing will be written.
  detail::Object saved{nullptr, nullptr};
  std::vector<EmbeddedNode> embedded;  ///< Those of `saved`.
  bool is_removed = false;
  /// While it is being read: one more than its place in the reader's notes.
  std::size_t marks = 0;

  [[nodiscard]] Term term() const { return Term::iri(iri); }
  /// Its object as one of its bases. Null if that is none.
  [[nodiscard]] void* object_as(const detail::StructType& base) const;
  void remember_as_saved();
};

/// Records by their IRIs.
class RecordIndex {
 public:
  [[nodiscard]] Record* find(std::string_view iri) const;
  /// It takes the place of any other with its IRI.
  void put(Record& record);

 private:
  /// With its hash, so that the table grows without reading any IRI.
  struct Entry {
    std::size_t hash;
    mutable Record* record;

    [[nodiscard]] std::string_view iri() const { return record->iri; }
  };
  struct Wanted {
    std::size_t hash;
    std::string_view text;

    [[nodiscard]] std::string_view iri() const { return text; }
  };
  struct Keys {
    using is_transparent = void;
    std::size_t operator()(const auto& key) const { return key.hash; }
    bool operator()(const auto& left, const auto& right) const {
      return left.hash == right.hash && left.iri() == right.iri();
    }
  };

  boost::unordered_flat_set<Entry, Keys, Keys> entries_;
};

}  // namespace quadrille::model
