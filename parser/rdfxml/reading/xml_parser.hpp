#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <string>
#include <vector>

#include "parser/rdfxml/limits.hpp"
#include "parser/rdfxml/reading/decoder.hpp"
#include "parser/rdfxml/reading/xml_events.hpp"
#include "quadrille/error.hpp"

struct XML_ParserStruct;

namespace quadrille::syntax::rdfxml {

/// Parses XML with namespaces piece by piece, within the limits, and opens nothing but its input.
class XmlParser {
 public:
  /// The handler must outlive the parser.
  XmlParser(Decoder::Read read, std::string file, XmlHandler& handler);
  XmlParser(const XmlParser&) = delete;
  XmlParser& operator=(const XmlParser&) = delete;

  /// Parses the next piece, and returns false if it was the last. Throws SyntaxError, which is also
  /// what the handler's DocumentFault becomes. The handler's other exceptions pass through.
  bool parse_piece();

  /// An error at the part that is being handled. It shows the line, unless the place is further to
  /// the right than `max_shown_column`: showing takes time in proportion to the column.
  [[nodiscard]] SyntaxError error_here(const std::string& cause,
                                       std::uint64_t max_shown_column = max_term_bytes) const;

 private:
  struct FreeParser {
    void operator()(XML_ParserStruct* parser) const;
  };
  /// The parser's buffer, cut at the current place.
  struct Surroundings {
    std::string_view before;
    std::string_view after;
  };

  template <typename Action>
  static void handle(void* parser, Action action) noexcept;
  void set_content_handlers();
  void set_entity_rules();
  void start_element(const char* name, const char** attributes);
  std::string_view next_text();
  void skip_leading_whitespace(std::string_view& text);
  [[nodiscard]] Surroundings surroundings() const;
  [[nodiscard]] std::string describe_expat_error() const;

  Decoder decoder_;
  std::string file_;
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, FreeParser> expat_;
  std::exception_ptr failure_;
  std::vector<XmlAttribute> attributes_;
  std::size_t depth_ = 0;
  std::size_t dependent_entities_ = 0;
  std::size_t bytes_since_event_ = 0;
  bool has_started_ = false;
  // The whitespace before the document, which Expat does not see.
  std::uint64_t skipped_lines_ = 0;
  std::uint64_t skipped_columns_ = 0;
  char last_skipped_ = '\0';
};

}  // namespace quadrille::syntax::rdfxml
