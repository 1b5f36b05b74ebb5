#pragma once

#include <algorithm>
#include <concepts>
#include <string_view>
#include <vector>

#include "quadrille/model/graph.hpp"
#include "quadrille/model/value.hpp"

namespace quadrille::model {

/// A way to see a node. To make one, derive from Resource, or merely have these two members.
template <typename View>
concept ResourceView =
    std::constructible_from<View, const Resource&> && requires(const Resource& node) {
      { View::fits(node) } -> std::convertible_to<bool>;
    };

/// What a property's values can be read as.
template <typename Value>
concept PropertyValue = ScalarType<Value> || ResourceView<Value>;

/// A node of a graph. It has no state of its own, so every view of a node sees the same. It holds a
/// copy of its Graph, is as safe between threads as that, and throws as that does. Each write is
/// one Graph::change. All this holds for the views that derive from it too.
///
/// Reading throws MappingError if a value is not of the type asked for, or there are too few or too
/// many. A language keeps to the texts that have that tag, and leaves the others alone. Writing
/// throws as to_term does, and RequestError for a language on what is not a string.
class Resource {
 public:
  /// No view's constructor reads or checks anything. as() does.
  Resource(Graph graph, Term term) : graph_(std::move(graph)), term_(std::move(term)) {}
  /// Whether it is an IRI or a blank node.
  static bool fits(const Resource& node) {
    return node.term_.is_iri() || node.term_.is_blank_node();
  }

  /// Each lasts as long as the view.
  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const Term& term() const { return term_; }
  /// The same node in Graph::asserted().
  [[nodiscard]] Resource asserted() const { return {graph_.asserted(), term_}; }

  /// Whether the node has the statements that a view needs.
  template <ResourceView View>
  [[nodiscard]] bool can_as() const {
    return View::fits(*this);
  }
  /// Throws RequestError unless it can.
  template <ResourceView View>
  [[nodiscard]] View as() const {
    if (!can_as<View>()) {
      throw RequestError(term_.to_string() + " does not have the statements that this view needs");
    }
    return View(*this);
  }

  /// The values of a property, in no stated order.
  template <PropertyValue Value = Term>
  [[nodiscard]] std::vector<Value> all(const Term& property, std::string_view language = {}) const {
    return converted<Value>(property, values(property, language));
  }
  /// There is at most one.
  template <PropertyValue Value = Term>
  [[nodiscard]] std::optional<Value> find(const Term& property,
                                          std::string_view language = {}) const {
    const std::optional<Term> only = only_value(property, language);
    return only ? std::optional(converted<Value>(property, {*only}).front()) : std::nullopt;
  }
  /// There is exactly one.
  template <PropertyValue Value = Term>
  [[nodiscard]] Value get(const Term& property, std::string_view language = {}) const {
    std::optional<Value> value = find<Value>(property, language);
    return value ? std::move(*value) : throw MappingError(term_, property, "has no value");
  }

  /// Whether it has any value, this value, or this rdf:type.
  [[nodiscard]] bool has(const Term& property) const;
  [[nodiscard]] bool has(const Term& property, const auto& value) const {
    return graph_.contains({term_, property, term_of(value)});
  }
  [[nodiscard]] bool is_a(const Term& rdf_class) const;

  /// A value is a scalar, a Term or a view. Each of these writes returns a copy of this view.
  Resource add(const Term& property, const auto& value, std::string_view language = {}) const {
    graph_.add({term_, property, tagged(term_of(value), language)});
    return *this;
  }
  /// Replaces the values.
  Resource set(const Term& property, const auto& value, std::string_view language = {}) const {
    return replace(property, tagged(term_of(value), language), language);
  }
  /// Removes one value, if present.
  Resource remove(const Term& property, const auto& value) const {
    graph_.remove({term_, property, term_of(value)});
    return *this;
  }
  /// Removes the values.
  Resource clear(const Term& property, std::string_view language = {}) const {
    return replace(property, std::nullopt, language);
  }
  /// Adds an rdf:type.
  Resource add_type(const Term& rdf_class) const;

  /// The graphs do not count.
  friend bool operator==(const Resource& left, const Resource& right) {
    return left.term_ == right.term_;
  }

  /// The term that a value is written as.
  template <typename Value>
  static Term term_of(const Value& value) {
    if constexpr (ScalarType<Value>) {
      return to_term(value);
    } else if constexpr (std::convertible_to<Value, std::string_view>) {
      return Term::literal(std::string(std::string_view(value)));
    } else {
      return value.term();
    }
  }

 protected:
  /// Some values of a property, as another type. Throws MappingError for one that is not of it.
  template <PropertyValue Value>
  [[nodiscard]] std::vector<Value> converted(const Term& property,
                                             const std::vector<Term>& terms) const {
    std::vector<Value> values;
    for (const Term& term : terms) {
      if constexpr (ScalarType<Value>) {
        std::optional<Value> value = from_term<Value>(term);
        values.push_back(
            value ? std::move(*value)
                  : throw misfit(property, term,
                                 detail::ValueFormat{detail::kind_of<Value>}.description()));
      } else {
        const Resource node(graph_, term);
        values.push_back(node.can_as<Value>()
                             ? Value(node)
                             : throw misfit(property, term, "a node of that kind"));
      }
    }
    return values;
  }

 private:
  static Term tagged(Term term, std::string_view language);
  [[nodiscard]] std::vector<Term> values(const Term& property, std::string_view language) const;
  [[nodiscard]] std::optional<Term> only_value(const Term& property,
                                               std::string_view language) const;
  [[nodiscard]] MappingError misfit(const Term& property, const Term& value,
                                    const std::string& wanted) const;
  Resource replace(const Term& property, const std::optional<Term>& value,
                   std::string_view language) const;

  Graph graph_;
  Term term_;
};

/// A node that stands for a statement, as an rdf:Statement or by rdf:reifies.
class Reifier : public Resource {
 public:
  explicit Reifier(const Resource& node) : Resource(node) {}
  /// It has rdf:reifies, or a subject, a predicate and an object.
  static bool fits(const Resource& node);
  /// Makes the node an rdf:Statement. It does not assert the statement.
  static Reifier create(const Resource& node, const Triple& statement);
  /// Those of either kind, in no stated order.
  static std::vector<Reifier> all_of(const Graph& graph, const Triple& statement);

  /// Throws MappingError unless it stands for exactly one.
  [[nodiscard]] Triple statement() const;
};

}  // namespace quadrille::model
