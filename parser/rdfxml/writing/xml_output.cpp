#include "parser/rdfxml/writing/xml_output.hpp"

#include "parser/rdfxml/escaping.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

constexpr std::size_t indent_width = 2;

}  // namespace

void XmlOutput::open_root(const ElementName& name, const Prefixes& prefixes) {
  buffer_ += "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  open(name);
  for (const auto& [prefix, iri] : prefixes) {
    buffer_ += "\n   ";
    append_namespace(buffer_, prefix, iri);
  }
}

void XmlOutput::open(const ElementName& name) {
  end_start_tag();
  buffer_.append(open_.size() * indent_width, ' ').append("<");
  buffer_.append(name.qualified).append(name.declaration);
  open_.push_back(name.qualified);
  is_in_start_tag_ = true;
}

void XmlOutput::attribute(std::string_view name, std::string_view value) {
  append_attribute(buffer_, name, value);
}

void XmlOutput::close() {
  if (is_in_start_tag_) {
    buffer_ += "/>\n";
  } else {
    buffer_.append((open_.size() - 1) * indent_width, ' ');
    append_end_tag();
  }
  leave_element();
}

void XmlOutput::close_with_text(std::string_view text) {
  buffer_ += '>';
  append_text(buffer_, text);
  append_end_tag();
  leave_element();
}

void XmlOutput::blank_line() {
  end_start_tag();
  buffer_ += '\n';
}

void XmlOutput::finish() {
  while (!open_.empty()) {
    close();
  }
  output_.finish();
}

void XmlOutput::end_start_tag() {
  if (is_in_start_tag_) {
    buffer_ += ">\n";
    is_in_start_tag_ = false;
  }
}

void XmlOutput::append_end_tag() {
  buffer_.append("</").append(open_.back()).append(">\n");
}

void XmlOutput::leave_element() {
  open_.pop_back();
  is_in_start_tag_ = false;
  output_.write_if_full();
}

}  // namespace quadrille::syntax::rdfxml
