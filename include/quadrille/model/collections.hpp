#pragma once

#include <span>
#include <vector>

#include "quadrille/model/resource.hpp"

// RDF's lists and containers. Indexes count from 0, and one out of range is a RequestError. Each
// change is all or nothing, but reads before it writes, so threads that change one collection must
// take turns. Values, ownership and other failures are as for a Resource.
namespace quadrille::model {

/// An rdf:List. Reading one that branches, breaks off or runs in a circle throws MappingError.
class List : public Resource {
 public:
  explicit List(const Resource& node) : Resource(node) {}
  /// It is rdf:nil, or has an rdf:first.
  static bool fits(const Resource& node);
  /// A list of new blank nodes, or rdf:nil if there are no items.
  static List create(const Graph& graph, std::span<const Term> items);

  /// In order. This, and each call below, reads the whole list.
  template <PropertyValue Value = Term>
  [[nodiscard]] std::vector<Value> items() const {
    return converted<Value>(item_property(), terms());
  }
  [[nodiscard]] std::size_t size() const { return cells().size(); }

  /// Replaces an item.
  void set_at(std::size_t index, const auto& value) const {
    (void)splice(index, 1, {term_of(value)});
  }
  /// Each returns the list. It is the same node unless it was or becomes empty, which is rdf:nil:
  /// then whatever referred to it has to be given the result.
  [[nodiscard]] List insert_at(std::size_t index, const auto& value) const {
    return splice(index, 0, {term_of(value)});
  }
  [[nodiscard]] List append(const auto& value) const { return insert_at(size(), value); }
  [[nodiscard]] List remove_at(std::size_t index) const { return splice(index, 1, {}); }

 private:
  static Term item_property();
  /// Each with its item.
  [[nodiscard]] std::vector<std::pair<Term, Term>> cells() const;
  [[nodiscard]] std::vector<Term> terms() const;
  [[nodiscard]] List splice(std::size_t index, std::size_t removed,
                            const std::vector<Term>& added) const;
};

/// A Bag, a Seq or an Alt. Changes number the members without gaps.
class Container : public Resource {
 public:
  explicit Container(const Resource& node) : Resource(node) {}
  /// It has one of those three classes.
  static bool fits(const Resource& node);

  /// In the order of their numbers.
  template <PropertyValue Value = Term>
  [[nodiscard]] std::vector<Value> members() const {
    return converted<Value>(member_property(), terms());
  }
  /// Of the members, whatever their numbers.
  [[nodiscard]] std::size_t size() const { return statements().size(); }
  /// Adds a last member, even if it is one already.
  void append(const auto& value) const { splice(size(), 0, {term_of(value)}); }
  /// Removes its first occurrence, if there is one.
  void remove_member(const auto& value) const { remove_term(term_of(value)); }

 protected:
  /// The members, in order.
  [[nodiscard]] std::vector<Term> terms() const;
  /// Replaces so many members from an index on.
  void splice(std::size_t index, std::size_t removed, const std::vector<Term>& added) const;
  /// Replaces them all.
  void assign(const std::vector<Term>& members) const;

 private:
  static Term member_property();
  [[nodiscard]] std::vector<Triple> statements() const;
  void remove_term(const Term& member) const;
};

/// An rdf:Bag, whose order means nothing.
class Bag : public Container {
 public:
  using Container::Container;
  static bool fits(const Resource& node);
  /// Gives the node that class, which is what fits() asks for.
  static Bag create(const Resource& node);
};

/// An rdf:Seq, whose order matters.
class Seq : public Container {
 public:
  using Container::Container;
  static bool fits(const Resource& node);
  /// Gives the node that class, which is what fits() asks for.
  static Seq create(const Resource& node);

  /// Later members move up or down. insert_at() also takes size(), for the end.
  void insert_at(std::size_t index, const auto& value) const { splice(index, 0, {term_of(value)}); }
  void set_at(std::size_t index, const auto& value) const { splice(index, 1, {term_of(value)}); }
  void remove_at(std::size_t index) const { splice(index, 1, {}); }
};

/// An rdf:Alt, whose members are alternatives.
class Alt : public Container {
 public:
  using Container::Container;
  static bool fits(const Resource& node);
  /// Gives the node that class, which is what fits() asks for.
  static Alt create(const Resource& node);

  /// The first member, if there is one.
  [[nodiscard]] std::optional<Term> preferred() const;
  /// Makes it the first, and adds it if need be.
  void prefer(const auto& value) const { put_first(term_of(value)); }

 private:
  void put_first(const Term& member) const;
};

}  // namespace quadrille::model
