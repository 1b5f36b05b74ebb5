#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <span>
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

/// Builds the tree of a document from pieces of its text. Throws syntax::TextError, also for one
/// that declares or needs entities or nests more than `max_depth` elements.
class XmlTreeBuilder {
 public:
  /// Is shown each complete element, with the open ones from the root down to its parent. Returns
  /// whether it has dealt with the element, which then leaves the tree.
  using Taker = std::function<bool(const XmlElement&, std::span<XmlElement* const> ancestors)>;

  explicit XmlTreeBuilder(std::size_t max_depth, Taker take = {});
  XmlTreeBuilder(const XmlTreeBuilder&) = delete;
  XmlTreeBuilder& operator=(const XmlTreeBuilder&) = delete;
  ~XmlTreeBuilder();

  void feed(std::string_view text);
  /// Returns the root.
  XmlElement finish();

 private:
  class Parser;

  std::unique_ptr<Parser> parser_;
};

}  // namespace quadrille::results
