#include "parser/rdfxml/reading/tag.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "parser/rdfxml/reading/faults.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

SyntaxName role_of(const XmlName& name) {
  return name.namespace_iri == vocabulary::rdf_namespace ? syntax_name(name.local)
                                                         : SyntaxName::none;
}

/// RDF/XML 1.1, section 6.1.4, keeps these from the time when they needed no prefix.
bool may_lack_rdf_prefix(std::string_view name) {
  return name == "ID" || name == "about" || name == "resource" || name == "parseType" ||
         name == "type";
}

bool is_among(SyntaxName name, std::initializer_list<SyntaxName> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace

void Tag::assign(const XmlName& name, std::span<const XmlAttribute> attributes) {
  name_ = name;
  role_ = role_of(name);
  inherited_ = {};
  syntax_.clear();
  properties_.clear();
  for (const XmlAttribute& attribute : attributes) {
    add(attribute);
  }
}

void Tag::add(XmlAttribute attribute) {
  XmlName& name = attribute.name;
  if (name.namespace_iri == xml_namespace && (name.local == "base" || name.local == "lang")) {
    (name.local == "base" ? inherited_.base : inherited_.language) = attribute.value;
    return;
  }
  if (name.namespace_iri == its_namespace && name.local == "dir") {
    inherited_.direction = attribute.value;
    return;
  }
  if (is_reserved_by_xml(name.prefix.empty() ? name.local : name.prefix) ||
      (name.namespace_iri == its_namespace && name.local == "version")) {
    return;
  }
  if (name.namespace_iri.empty() && may_lack_rdf_prefix(name.local)) {
    name.namespace_iri = vocabulary::rdf_namespace;
  }

  const SyntaxName role = role_of(name);
  if (role == SyntaxName::none) {
    properties_.push_back(attribute);
  } else if (role == SyntaxName::version) {
    inherited_.version = attribute.value;
  } else if (role == SyntaxName::withdrawn) {
    throw StatementFault(name.qualified() + " is no longer part of RDF/XML");
  } else if (is_among(role, {SyntaxName::rdf, SyntaxName::description, SyntaxName::li})) {
    throw StatementFault(name.qualified() + " cannot be an attribute");
  } else if (find(role)) {
    throw StatementFault(fmt::format("the attribute rdf:{} is given twice", name.local));
  } else {
    syntax_.push_back({role, attribute});
  }
}

Tag::Value Tag::find(SyntaxName attribute) const {
  for (const SyntaxAttribute& present : syntax_) {
    if (present.role == attribute) {
      return present.attribute.value;
    }
  }
  return std::nullopt;
}

void Tag::forbid(std::initializer_list<SyntaxName> attributes, std::string_view where) const {
  for (const auto& [role, attribute] : syntax_) {
    if (is_among(role, attributes)) {
      throw StatementFault(fmt::format("{} is not allowed {}", attribute.name.qualified(), where));
    }
  }
}

void Tag::allow_one_of(std::initializer_list<SyntaxName> attributes) const {
  const XmlName* first = nullptr;
  for (const auto& [role, attribute] : syntax_) {
    if (!is_among(role, attributes)) {
      continue;
    }
    if (first != nullptr) {
      throw StatementFault(fmt::format("an element cannot have both {} and {}", first->qualified(),
                                       attribute.name.qualified()));
    }
    first = &attribute.name;
  }
}

}  // namespace quadrille::syntax::rdfxml
