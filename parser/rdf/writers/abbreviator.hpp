#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "quadrille/options.hpp"
#include "rdf/term_view.hpp"

namespace quadrille::syntax {

/// Writes terms in the shortest Turtle that reads back as the same term.
class Abbreviator {
 public:
  /// Whether a string with line breaks stays on one line, or goes between `"""`.
  enum class LineBreaks : std::uint8_t { escaped, kept };

  /// Prefixes that Turtle could not declare are left out.
  explicit Abbreviator(const Prefixes& prefixes);

  void append(std::string& out, const rdf::TermView& term,
              LineBreaks line_breaks = LineBreaks::escaped);
  /// As `append`, but with `a` for rdf:type.
  void append_predicate(std::string& out, const rdf::TermView& predicate);

  /// The prefixes that terms may be written with, and those that they have been so far.
  [[nodiscard]] Prefixes usable_prefixes() const;
  [[nodiscard]] Prefixes used_prefixes() const;

 private:
  struct Namespace {
    std::string iri;
    std::string prefix;
    /// The longest other namespace that this one starts with.
    std::optional<std::size_t> parent;
    bool is_used = false;
  };

  void append_iri(std::string& out, std::string_view iri);
  void append_literal(std::string& out, const rdf::TermView& literal, LineBreaks line_breaks);
  /// The longest namespace that `iri` starts with, among `candidate` and its ancestors.
  [[nodiscard]] std::optional<std::size_t> enclosing(std::optional<std::size_t> candidate,
                                                     std::string_view iri) const;

  std::vector<Namespace> namespaces_;  // Ordered by IRI.
};

}  // namespace quadrille::syntax
