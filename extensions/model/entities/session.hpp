#pragma once

#include <deque>
#include <map>

#include <boost/unordered/unordered_flat_map.hpp>

#include "extensions/model/entities/record.hpp"
#include "extensions/model/patterns.hpp"
#include "quadrille/model/entities.hpp"

namespace quadrille::model {

/// What is behind an EntityManager: its entities, and the way to its graph.
class Session {
 public:
  using Selector = std::function<Solutions(const Query&, const QueryOptions&)>;

  Session(Selector selector, Transaction* transaction, EntityOptions options)
      : selector_(std::move(selector)), transaction_(transaction), options_(std::move(options)) {}

  [[nodiscard]] const std::optional<Term>& graph() const { return options_.graph; }
  [[nodiscard]] bool writes() const { return transaction_ != nullptr; }
  /// Throws WriteRefusedError if there is none.
  [[nodiscard]] Transaction& transaction() const;
  Solutions select(const Query& query);
  [[nodiscard]] std::uint64_t queries() const { return queries_; }

  /// In the order that they came.
  std::deque<Record>& records() { return records_; }
  /// The one for an IRI in a type's family, even if it is removed. Null if there is none.
  Record* find(const StructType& type, std::string_view iri);
  /// The one of which a pointer to `type` points to a part. Null if there is none.
  Record* owner_of(const StructType& type, const void* object);
  /// A new one with an empty object, which takes the IRI from any removed one.
  Record& add(const StructType& type, std::string iri);
  /// Drops those from this one on.
  void truncate(std::size_t size);

 private:
  Selector selector_;
  Transaction* transaction_;
  EntityOptions options_;
  std::uint64_t queries_ = 0;
  std::deque<Record> records_;
  std::map<const StructType*, RecordIndex> by_iri_;  // By the root of the family.
  // Made as it is needed, for so many records.
  boost::unordered_flat_map<std::pair<const StructType*, const void*>, Record*> by_address_;
  std::size_t addressed_ = 0;
};

}  // namespace quadrille::model
