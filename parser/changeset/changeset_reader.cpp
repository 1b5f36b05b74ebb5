#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "parser/changeset/changeset_rules.hpp"
#include "rdf/ascii.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::changeset {
namespace {

constexpr std::string_view changeset_namespace = "http://purl.org/vocab/changeset/schema#";
constexpr std::string_view changeset_class = "http://purl.org/vocab/changeset/schema#ChangeSet";

/// These tell of a change without being part of it.
constexpr auto remarks = std::to_array<std::string_view>(
    {"cs:changeReason", "cs:createdDate", "cs:creatorName", "cs:statement"});
constexpr auto instructions = std::to_array<std::string_view>(
    {"cs:subjectOfChange", "cs:removal", "cs:addition", "cs:precedingChangeSet"});

/// A property's name with the prefix `cs:` or `rdf:`. Empty if it has neither.
std::string prefixed_name(std::string_view iri) {
  if (rdf::take_prefix(iri, changeset_namespace)) {
    return "cs:" + std::string(iri);
  }
  return rdf::take_prefix(iri, vocabulary::rdf_namespace) ? "rdf:" + std::string(iri) : "";
}

class ChangeSetReader {
 public:
  ChangeSetReader(const Input& input, const ReadOptions& options) : name_(input.name) {
    read_rdf(input, options, [&](const Quad& quad) { note(quad); });
  }

  std::vector<ChangeSet> in_order() {
    std::vector<ChangeSet> ordered;
    std::unordered_set<Term> placed;
    for (const Term& node : nodes_) {
      std::vector<ChangeSet> chain = unplaced_history(node, placed);
      for (auto changeset = chain.rbegin(); changeset != chain.rend(); ++changeset) {
        placed.insert(changeset->name);
        ordered.push_back(std::move(*changeset));
      }
    }
    if (ordered.empty()) {
      refuse("there is no ChangeSet with a cs:subjectOfChange, in the vocabulary " +
             std::string(changeset_namespace));
    }
    return ordered;
  }

 private:
  void note(const Quad& quad) {
    if (quad.graph) {
      refuse("a document of ChangeSets has no named graphs, but here is " +
             quad.graph->to_string());
    }
    const std::string property = prefixed_name(quad.predicate.value());
    const bool is_instruction = std::ranges::count(instructions, property) > 0;
    // A misspelt cs:removal must not leave half of a change to be applied.
    if (property.starts_with("cs:") && !is_instruction &&
        std::ranges::count(remarks, property) == 0) {
      refuse("the ChangeSet vocabulary has no property " + quad.predicate.to_string());
    }
    const bool is_typed =
        property == "rdf:type" && quad.object.is_iri() && quad.object.value() == changeset_class;
    if ((is_instruction || is_typed) && known_.insert(quad.subject).second) {
      nodes_.push_back(quad.subject);
    }
    if (!property.empty() &&
        seen_.insert(Term::triple(quad.subject, quad.predicate, quad.object)).second) {
      values_[quad.subject][property].push_back(quad.object);
    }
  }

  /// A ChangeSet and those before it, the latest first. One that the document only names is past.
  std::vector<ChangeSet> unplaced_history(Term node, const std::unordered_set<Term>& placed) {
    std::vector<ChangeSet> chain;
    std::unordered_set<Term> in_chain;
    while (known_.contains(node) && !placed.contains(node)) {
      const std::string description = description_of(chain.emplace_back(read_changeset(node)));
      if (!in_chain.insert(node).second) {
        refuse(description + " precedes itself, by cs:precedingChangeSet");
      }
      if (values_[node]["cs:precedingChangeSet"].empty()) {
        break;
      }
      node = only_value(node, "cs:precedingChangeSet", description);
    }
    return chain;
  }

  ChangeSet read_changeset(const Term& node) {
    ChangeSet changeset{.name = node};
    changeset.subject = only_value(node, "cs:subjectOfChange", description_of(changeset));
    const std::string description = description_of(changeset);
    for (const Term& removal : values_[node]["cs:removal"]) {
      changeset.removals.push_back(statement_of(removal, "a cs:removal of " + description));
    }
    for (const Term& addition : values_[node]["cs:addition"]) {
      changeset.additions.push_back(statement_of(addition, "a cs:addition of " + description));
    }
    if (const std::optional<std::string> fault = why_malformed(changeset)) {
      refuse(*fault);
    }
    return changeset;
  }

  /// From an rdf:Statement, or from the triple term or the reifier of RDF 1.2.
  Triple statement_of(const Term& node, const std::string& description) {
    if (node.is_triple()) {
      return node.as_triple();
    }
    if (values_[node]["rdf:reifies"].empty()) {
      return {only_value(node, "rdf:subject", description),
              only_value(node, "rdf:predicate", description),
              only_value(node, "rdf:object", description)};
    }
    const Term& reified = only_value(node, "rdf:reifies", description);
    if (!reified.is_triple()) {
      refuse(description + " reifies " + reified.to_string() + ", which is no triple term");
    }
    return reified.as_triple();
  }

  const Term& only_value(const Term& node, const std::string& property,
                         const std::string& description) {
    const std::vector<Term>& values = values_[node][property];
    if (values.size() != 1) {
      refuse(description + (values.empty() ? " has no " : " has more than one ") + property);
    }
    return values.front();
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw RequestError(name_ + ": " + cause);
  }

  std::string name_;
  std::vector<Term> nodes_;  // Of the ChangeSets, in the order of the document.
  std::unordered_set<Term> known_;
  std::unordered_set<Term> seen_;  // The statements so far, as triple terms.
  std::unordered_map<Term, std::map<std::string, std::vector<Term>>> values_;
};

}  // namespace
}  // namespace quadrille::changeset

namespace quadrille {

std::vector<ChangeSet> read_changesets(const Input& input, const ReadOptions& options) {
  return changeset::ChangeSetReader(input, options).in_order();
}

}  // namespace quadrille
