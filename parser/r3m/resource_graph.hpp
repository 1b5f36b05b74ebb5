#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "quadrille/input.hpp"

namespace quadrille::r3m {

inline constexpr std::string_view r3m_namespace = "http://ontoaccess.org/r3m#";

/// A small document, held whole so that it can be read resource by resource. Properties and
/// classes are named with the prefixes `r3m:`, `qd:` and `rdf:`.
class ResourceGraph {
 public:
  explicit ResourceGraph(const Input& input);

  [[nodiscard]] const Prefixes& prefixes() const { return prefixes_; }
  /// In the order of the document, as are the values below.
  [[nodiscard]] const std::vector<Term>& subjects() const { return subjects_; }
  [[nodiscard]] std::vector<Term> values(const Term& subject, std::string_view property) const;
  [[nodiscard]] bool has_type(const Term& subject, std::string_view type) const;
  /// What the subject has of the two vocabularies: its properties, and its classes as `a r3m:X`.
  /// A property of another namespace counts if it is named like one of `qd:`.
  [[nodiscard]] std::vector<std::string> layout_terms(const Term& subject) const;

 private:
  Prefixes prefixes_;
  std::vector<Term> subjects_;
  std::unordered_map<Term, std::vector<std::pair<std::string, Term>>> statements_;
};

}  // namespace quadrille::r3m
