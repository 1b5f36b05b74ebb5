#include "parser/rdfxml/writing/element_names.hpp"

#include <memory>
#include <vector>

#include <expat.h>

#include "parser/rdfxml/escaping.hpp"
#include "parser/rdfxml/syntax_names.hpp"
#include "parser/rdfxml/writing/expressible.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"
#include "rdf/utf8.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

constexpr std::size_t max_known_names = 10'000;

// The fifth edition of XML 1.0 allows many more characters in names than the fourth, which most
// parsers still follow. Expat is one of them, so it is asked.
bool is_portable_name(const std::string& name) {
  if (!is_ncname(name) || rdf::utf8::is_ascii(name)) {
    return is_ncname(name);
  }
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat(
      XML_ParserCreate("UTF-8"), &XML_ParserFree);
  const std::string tag = "<" + name + "/>";
  return XML_Parse(expat.get(), tag.data(), static_cast<int>(tag.size()), 1) == XML_STATUS_OK;
}

/// Namespaces in XML 1.0, section 3, keeps two namespaces from other prefixes.
bool is_bindable(std::string_view namespace_iri) {
  return !namespace_iri.empty() && namespace_iri != xml_namespace &&
         namespace_iri != "http://www.w3.org/2000/xmlns/";
}

/// The positions at which the IRI can be cut into a namespace and a name, last first.
std::vector<std::size_t> local_name_starts(std::string_view iri) {
  std::vector<std::size_t> starts;
  for (std::size_t end = iri.size(); end > 0;) {
    std::size_t start = end - 1;
    while (start > 0 && rdf::utf8::is_continuation(iri[start])) {
      --start;
    }
    const std::string character(iri.substr(start, end - start));
    if (!is_portable_name("_" + character)) {
      break;
    }
    if (is_portable_name(character) && is_bindable(iri.substr(0, start))) {
      starts.push_back(start);
    }
    end = start;
  }
  return starts;
}

bool is_declarable(const std::string& prefix, std::string_view namespace_iri) {
  const bool is_taken = prefix == "rdf" || (prefix == "its" && namespace_iri != its_namespace);
  return !is_taken && (prefix.empty() || is_portable_name(prefix)) && !is_reserved_by_xml(prefix) &&
         is_bindable(namespace_iri) && rdf::is_absolute_iri(namespace_iri) &&
         find_forbidden_in_xml(namespace_iri) == namespace_iri.size();
}

std::string qualify(std::string prefix, std::string_view local) {
  return prefix.append(prefix.empty() ? "" : ":").append(local);
}

}  // namespace

bool is_syntax_iri(std::string_view iri) {
  return rdf::take_prefix(iri, vocabulary::rdf_namespace) && syntax_name(iri) != SyntaxName::none;
}

ElementNames::ElementNames(const Prefixes& prefixes, NewNamespaces new_namespaces)
    : new_namespaces_(new_namespaces) {
  declare_on_root("rdf", vocabulary::rdf_namespace);
  for (const auto& [prefix, namespace_iri] : prefixes) {
    if (is_declarable(prefix, namespace_iri)) {
      declare_on_root(prefix, namespace_iri);
    }
  }
}

void ElementNames::declare_on_root(std::string_view prefix, std::string_view namespace_iri) {
  root_prefixes_.emplace(prefix, namespace_iri);
  prefix_by_namespace_.emplace(namespace_iri, prefix);
}

const std::optional<ElementName>& ElementNames::find(std::string_view iri) {
  if (const auto known = known_.find(iri); known != known_.end()) {
    return known->second;
  }
  if (known_.size() == max_known_names) {
    known_.clear();
  }
  return known_.emplace(iri, choose(iri)).first->second;
}

std::optional<ElementName> ElementNames::choose(std::string_view iri) {
  const std::vector<std::size_t> starts = local_name_starts(iri);
  if (starts.empty() || is_syntax_iri(iri)) {
    return std::nullopt;
  }
  for (const std::size_t start : starts) {
    const auto declared = prefix_by_namespace_.find(iri.substr(0, start));
    if (declared != prefix_by_namespace_.end()) {
      return ElementName{.qualified = qualify(declared->second, iri.substr(start))};
    }
  }
  return in_new_namespace(iri.substr(0, starts.back()), iri.substr(starts.back()));
}

ElementName ElementNames::in_new_namespace(std::string_view namespace_iri, std::string_view local) {
  std::string prefix;
  while (root_prefixes_.contains(prefix = "ns" + std::to_string(next_prefix_number_))) {
    ++next_prefix_number_;
  }
  ElementName name{.qualified = qualify(prefix, local)};
  if (new_namespaces_ == NewNamespaces::on_root) {
    declare_on_root(prefix, namespace_iri);
  } else {
    append_namespace(name.declaration, prefix, namespace_iri);
  }
  return name;
}

}  // namespace quadrille::syntax::rdfxml
