#pragma once

#include <initializer_list>
#include <unordered_set>

#include "parser/r3m/resource_graph.hpp"
#include "quadrille/schema.hpp"

namespace quadrille::r3m {

/// A resource of a document, and what messages call it. Whatever is amiss throws RequestError.
class Description {
 public:
  /// `understood` gathers the resources that allow_only() has seen.
  Description(const ResourceGraph& graph, std::unordered_set<Term>& understood, Term node,
              std::string place)
      : graph_(&graph),
        understood_(&understood),
        node_(std::move(node)),
        place_(std::move(place)) {}

  [[noreturn]] void refuse(const std::string& fault) const;

  [[nodiscard]] bool is_a(std::string_view type) const { return graph_->has_type(node_, type); }
  /// A misspelt property would otherwise switch a constraint off without a word.
  void allow_only(std::initializer_list<std::string_view> known) const;

  [[nodiscard]] std::vector<Term> values(std::string_view property) const {
    return graph_->values(node_, property);
  }
  [[nodiscard]] std::optional<Term> value(const std::string& property) const;
  [[nodiscard]] std::optional<Term> iri(const std::string& property) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& property) const;
  [[nodiscard]] bool flag(const std::string& property) const;

  /// Reads its name, by which messages then call it.
  std::string name(const std::string& property, const std::string& noun);
  /// The same, where a list of several names is allowed too.
  std::vector<std::string> names(const std::string& property, const std::string& noun);

  /// The property that a column or a link table maps to, and the kind of value that implies.
  std::optional<Term> mapped_property(ValueDefinition::Kind& kind) const;

  [[nodiscard]] std::vector<Description> parts(std::string_view property) const;
  [[nodiscard]] Description part(const std::string& property) const;

 private:
  const ResourceGraph* graph_;
  std::unordered_set<Term>* understood_;
  Term node_;
  std::string place_;
};

/// Refuses a resource that uses the vocabulary, but that no reading has come to.
void require_understood(const ResourceGraph& graph, const std::unordered_set<Term>& understood,
                        const std::string& document);

}  // namespace quadrille::r3m
