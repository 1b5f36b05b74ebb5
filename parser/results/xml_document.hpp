#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace quadrille::results {

/// An XML element. A name in a namespace is the namespace, a space and the local name.
struct XmlElement {
  std::string name;
  std::map<std::string, std::string, std::less<>> attributes;
  std::string text;
  std::vector<XmlElement> children;
  std::size_t offset = 0;  ///< Of its start tag.

  /// Empty if the element has no such attribute.
  [[nodiscard]] std::string attribute(std::string_view attribute_name) const;
};

/// The root of a document. Throws syntax::TextError, also for one that declares or needs entities
/// or nests more than `max_depth` elements.
XmlElement parse_xml(std::string_view text, std::size_t max_depth);

}  // namespace quadrille::results
