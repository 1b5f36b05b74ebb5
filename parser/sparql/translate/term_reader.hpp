#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parser/sparql/grammar/node.hpp"
#include "parser/sparql/grammar/source.hpp"
#include "quadrille/options.hpp"
#include "quadrille/term.hpp"

namespace quadrille::sparql {

/// Turns the syntax of IRIs and literals into terms, under the base and the prefixes in force.
class TermReader {
 public:
  /// A prefix that the text does not declare is looked up in each of `inherited` in turn. They
  /// and the source must outlive the reader.
  TermReader(const Source& source, std::string_view base, std::vector<const Prefixes*> inherited)
      : source_(source), base_(base), inherited_(std::move(inherited)) {}

  /// Applies a BASE or a PREFIX declaration. Returns false for any other node.
  bool declare(const Node& node);

  /// The IRI of an `iri` node.
  [[nodiscard]] std::string iri(const Node& node) const;
  /// An IRI, a literal, or a triple term made of these.
  [[nodiscard]] Term constant(const Node& node) const;
  /// The content of the string that the node starts with.
  [[nodiscard]] std::string string(const Node& node) const;

  /// Empty where there is none.
  [[nodiscard]] const std::string& base() const { return base_; }
  Prefixes take_declared_prefixes() { return std::move(declared_); }

  [[noreturn]] void fail(const Node& place, std::string cause) const {
    source_.fail(place.text(), std::move(cause));
  }

  [[nodiscard]] const Source& source() const { return source_; }

 private:
  [[nodiscard]] std::string resolve(const Node& reference) const;
  [[nodiscard]] const std::string& namespace_of(const Node& name, std::string_view prefix) const;
  [[nodiscard]] std::string advice_on(std::string_view prefix) const;
  [[nodiscard]] Term literal(const Node& node) const;
  [[nodiscard]] Term tagged_literal(std::string text, const Node& tag) const;

  const Source& source_;
  std::string base_;
  Prefixes declared_;
  std::vector<const Prefixes*> inherited_;
};

}  // namespace quadrille::sparql
