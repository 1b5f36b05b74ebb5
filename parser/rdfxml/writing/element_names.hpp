#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "quadrille/options.hpp"

namespace quadrille::syntax::rdfxml {

/// How an IRI is written as the name of an element.
struct ElementName {
  std::string qualified;
  /// The attribute that binds its prefix, unless the root element does that.
  std::string declaration;
};

/// Where a namespace without a given prefix is declared.
enum class NewNamespaces : std::uint8_t { on_each_element, on_root };

/// Splits IRIs into a namespace and a local name, and chooses the prefixes.
class ElementNames {
 public:
  /// Leaves out the prefixes that XML or RDF/XML cannot declare.
  ElementNames(const Prefixes& prefixes, NewNamespaces new_namespaces);

  /// Nothing if the IRI does not end in an XML name, or belongs to the syntax. The result is valid
  /// until the next call.
  const std::optional<ElementName>& find(std::string_view iri);

  /// What the root element must declare for the names found so far.
  [[nodiscard]] const Prefixes& root_prefixes() const { return root_prefixes_; }
  void declare_on_root(std::string_view prefix, std::string_view namespace_iri);

 private:
  std::optional<ElementName> choose(std::string_view iri);
  ElementName in_new_namespace(std::string_view namespace_iri, std::string_view local);

  NewNamespaces new_namespaces_;
  Prefixes root_prefixes_;
  std::map<std::string, std::string, std::less<>> prefix_by_namespace_;
  std::map<std::string, std::optional<ElementName>, std::less<>> known_;
  std::uint64_t next_prefix_number_ = 1;
};

/// Whether the IRI is one such as rdf:about or rdf:li, which RDF/XML takes for syntax.
bool is_syntax_iri(std::string_view iri);

}  // namespace quadrille::syntax::rdfxml
