#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>

#include "parser/algebra/pattern.hpp"
#include "parser/sparql/grammar/syntax_tree.hpp"
#include "parser/sparql/translate/term_reader.hpp"

namespace quadrille::sparql {

/// What all parts of one query or update share while they are translated.
class RequestContext {
 public:
  /// The arguments must outlive the context. Named variables are numbered in the order in which
  /// they first appear in the text.
  RequestContext(const Source& source, const SyntaxTree& tree, const ParseOptions& options);

  TermReader& terms() { return terms_; }
  algebra::VariableTable& variables() { return variables_; }

  algebra::Variable variable(const Node& node) { return variables_.named(node.text().substr(1)); }
  algebra::PatternTerm variable_or_iri(const Node& node);

  /// The graphs that the FROM or USING clauses of a query or an operation name, if it has any.
  [[nodiscard]] std::optional<Dataset> dataset(const Node& parent) const;

  /// A number that no other call returns, to tell scopes and blank nodes apart.
  std::size_t next_number() { return next_number_++; }

  /// The hidden variable for a label in the basic graph pattern with the number `scope`. A label
  /// cannot be used in two of them (SPARQL 1.2 Query, section 19.6).
  algebra::Variable pattern_blank_node(const Node& label, std::size_t scope);
  /// Nor can it be used in two INSERT DATA operations.
  void claim_data_label(const Node& label, std::size_t scope);

  [[noreturn]] void fail(const Node& place, std::string cause) const {
    terms_.fail(place, std::move(cause));
  }

 private:
  struct PatternLabel {
    algebra::Variable variable{};
    std::size_t scope = 0;
  };

  TermReader terms_;
  algebra::VariableTable variables_;
  std::unordered_map<std::string_view, PatternLabel> pattern_labels_;
  std::unordered_map<std::string_view, std::size_t> data_label_scopes_;
  std::size_t next_number_ = 0;
};

}  // namespace quadrille::sparql
