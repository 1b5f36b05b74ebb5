#pragma once

#include <span>
#include <string>
#include <string_view>

namespace quadrille::syntax::rdfxml {

struct XmlName {
  std::string_view namespace_iri;
  std::string_view local;
  std::string_view prefix;

  /// The name as the document spells it.
  [[nodiscard]] std::string qualified() const {
    return std::string(prefix).append(prefix.empty() ? "" : ":").append(local);
  }
};

struct XmlAttribute {
  XmlName name;
  std::string_view value;
};

/// Receives a document's parts, with entities expanded. Views are valid only during the call.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;

  /// Comes before the start of the element that declares it.
  virtual void declare_prefix(std::string_view prefix, std::string_view iri) = 0;
  virtual void start_element(const XmlName& name, std::span<const XmlAttribute> attributes) = 0;
  virtual void end_element() = 0;
  /// One run of text may come in several pieces.
  virtual void text(std::string_view text) = 0;
  virtual void comment(std::string_view text) = 0;
  virtual void instruction(std::string_view target, std::string_view data) = 0;
};

}  // namespace quadrille::syntax::rdfxml
