#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "parser/rdfxml/writing/element_names.hpp"
#include "parser/text/output_buffer.hpp"

namespace quadrille::syntax::rdfxml {

/// Writes indented XML through a buffer. Throws IoError once the stream fails.
class XmlOutput {
 public:
  explicit XmlOutput(std::ostream& out) : output_(out) {}

  /// Writes the XML declaration and opens the root element.
  void open_root(const ElementName& name, const Prefixes& prefixes);
  void open(const ElementName& name);
  /// Adds to the element that was just opened.
  void attribute(std::string_view name, std::string_view value);
  void close();
  /// Closes the element that was just opened, with the text for all its content.
  void close_with_text(std::string_view text);
  void blank_line();
  /// Closes all elements and flushes the stream.
  void finish();

 private:
  void end_start_tag();
  void append_end_tag();
  void leave_element();

  OutputBuffer output_;
  std::string& buffer_ = output_.text();
  std::vector<std::string> open_;
  bool is_in_start_tag_ = false;
};

}  // namespace quadrille::syntax::rdfxml
