#include "parser/rdfxml/reading/xml_literal.hpp"

#include <utility>

#include "parser/rdfxml/escaping.hpp"

namespace quadrille::syntax::rdfxml {

void XmlLiteral::start_element(const XmlName& name, std::span<const XmlAttribute> attributes) {
  // The maps give the canonical order: declarations by prefix, attributes by namespace and name.
  std::map<std::string_view, std::string_view> used{{name.prefix, name.namespace_iri}};
  std::map<std::pair<std::string_view, std::string_view>, const XmlAttribute*> sorted;
  for (const XmlAttribute& attribute : attributes) {
    sorted[{attribute.name.namespace_iri, attribute.name.local}] = &attribute;
    if (!attribute.name.prefix.empty()) {
      used[attribute.name.prefix] = attribute.name.namespace_iri;
    }
  }
  used.erase("xml");

  OpenElement& element = open_.emplace_back(OpenElement{.name = name.qualified()});
  out_.append("<").append(element.name);
  for (const auto& [prefix, iri] : used) {
    std::string& declared = declared_[std::string(prefix)];
    if (declared != iri) {
      element.outer_bindings.emplace(prefix, std::exchange(declared, iri));
      append_namespace(out_, prefix, iri);
    }
  }
  for (const auto& [order, attribute] : sorted) {
    append_attribute(out_, attribute->name.qualified(), attribute->value);
  }
  out_ += '>';
}

void XmlLiteral::end_element() {
  out_.append("</").append(open_.back().name).append(">");
  for (auto& [prefix, iri] : open_.back().outer_bindings) {
    declared_[prefix] = std::move(iri);
  }
  open_.pop_back();
}

void XmlLiteral::text(std::string_view text) {
  append_text(out_, text);
}

void XmlLiteral::comment(std::string_view text) {
  out_.append("<!--").append(text).append("-->");
}

void XmlLiteral::instruction(std::string_view target, std::string_view data) {
  out_.append("<?").append(target).append(data.empty() ? "" : " ").append(data).append("?>");
}

}  // namespace quadrille::syntax::rdfxml
