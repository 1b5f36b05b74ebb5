#include "parser/rdfxml/reading/xml_parser.hpp"

#include <algorithm>

#include <expat.h>
#include <fmt/core.h>

#include "parser/rdfxml/escaping.hpp"
#include "parser/rdfxml/reading/faults.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

constexpr std::size_t input_piece_bytes = std::size_t{64} << 10;
constexpr std::size_t max_input_piece_bytes = std::size_t{32} << 20;
/// No XML document can contain it.
constexpr char name_separator = '\x01';

/// Expat joins the namespace, the local name and the prefix, and leaves out those that are absent.
XmlName split_expat_name(std::string_view joined) {
  const std::size_t first = joined.find(name_separator);
  if (first == std::string_view::npos) {
    return {.local = joined};
  }
  const std::string_view rest = joined.substr(first + 1);
  const std::size_t second = rest.find(name_separator);
  return {.namespace_iri = joined.substr(0, first),
          .local = rest.substr(0, second),
          .prefix = second == std::string_view::npos ? "" : rest.substr(second + 1)};
}

std::string_view or_empty(const char* text) {
  return text == nullptr ? "" : text;
}

DocumentFault markup_too_long() {
  return DocumentFault(
      fmt::format("a tag or a comment is longer than the limit of {} MiB", max_term_bytes >> 20));
}

}  // namespace

void XmlParser::FreeParser::operator()(XML_ParserStruct* parser) const {
  XML_ParserFree(parser);
}

XmlParser::XmlParser(Decoder::Read read, std::string file, XmlHandler& handler)
    : decoder_(std::move(read)),
      file_(std::move(file)),
      handler_(handler),
      expat_(XML_ParserCreateNS("UTF-8", name_separator)) {
  if (!expat_) {
    throw std::bad_alloc();
  }
  XML_SetUserData(expat_.get(), this);
  XML_SetReturnNSTriplet(expat_.get(), 1);
  set_content_handlers();
  set_entity_rules();
}

// No exception may cross Expat, which is C. It can still call back after it is told to stop.
template <typename Action>
void XmlParser::handle(void* parser, Action action) noexcept {
  XmlParser& self = *static_cast<XmlParser*>(parser);
  if (self.failure_) {
    return;
  }
  self.bytes_since_event_ = 0;
  try {
    try {
      action(self);
    } catch (const DocumentFault& fault) {
      throw self.error_here(fault.what());
    }
  } catch (...) {
    self.failure_ = std::current_exception();
    XML_StopParser(self.expat_.get(), XML_FALSE);
  }
}

void XmlParser::set_content_handlers() {
  XML_Parser expat = expat_.get();
  XML_SetStartNamespaceDeclHandler(expat, [](void* parser, const char* prefix, const char* iri) {
    handle(parser,
           [&](XmlParser& self) { self.handler_.declare_prefix(or_empty(prefix), or_empty(iri)); });
  });
  XML_SetStartElementHandler(expat, [](void* parser, const char* name, const char** attributes) {
    handle(parser, [&](XmlParser& self) { self.start_element(name, attributes); });
  });
  XML_SetEndElementHandler(expat, [](void* parser, const char* /*name*/) {
    handle(parser, [](XmlParser& self) {
      --self.depth_;
      self.handler_.end_element();
    });
  });
  XML_SetCharacterDataHandler(expat, [](void* parser, const char* text, int size) {
    handle(parser, [&](XmlParser& self) { self.handler_.text({text, text + size}); });
  });
  XML_SetCommentHandler(expat, [](void* parser, const char* text) {
    handle(parser, [&](XmlParser& self) { self.handler_.comment(text); });
  });
  XML_SetProcessingInstructionHandler(expat, [](void* parser, const char* name, const char* data) {
    handle(parser, [&](XmlParser& self) { self.handler_.instruction(name, data); });
  });
}

void XmlParser::set_entity_rules() {
  XML_Parser expat = expat_.get();
  XML_SetBillionLaughsAttackProtectionMaximumAmplification(expat, max_expansion_factor);
  XML_SetBillionLaughsAttackProtectionActivationThreshold(expat, free_expansion_bytes);
  XML_SetEntityDeclHandler(expat, [](void* parser, const char* /*name*/, int /*is_parameter*/,
                                     const char* value, int size, auto... /*identifiers*/) {
    handle(parser, [&](XmlParser& self) {
      const bool is_dependent = std::find(value, value + size, '&') != value + size;
      if (is_dependent && ++self.dependent_entities_ > max_dependent_entities) {
        throw DocumentFault(fmt::format("more than {} entities are defined in terms of others",
                                        max_dependent_entities));
      }
    });
  });
  // Left to itself, Expat reads an external entity as empty text. It does the same to an undefined
  // entity in an attribute, without a call, once declarations that it has not read might define it.
  XML_SetExternalEntityRefHandler(expat,
                                  [](auto... /*entity*/) -> int { return XML_STATUS_ERROR; });
  XML_SetNotStandaloneHandler(expat, [](void* /*parser*/) -> int { return XML_STATUS_ERROR; });
}

void XmlParser::start_element(const char* name, const char** attributes) {
  if (++depth_ > max_element_depth) {
    throw DocumentFault(fmt::format("elements are nested more than {} deep", max_element_depth));
  }
  attributes_.clear();
  for (; *attributes != nullptr; attributes += 2) {
    attributes_.push_back({split_expat_name(attributes[0]), attributes[1]});
    if (attributes_.back().value.size() > max_term_bytes) {
      throw markup_too_long();
    }
  }
  handler_.start_element(split_expat_name(name), attributes_);
}

bool XmlParser::parse_piece() {
  const std::string_view text = next_text();
  bytes_since_event_ += text.size();
  const XML_Status status = XML_Parse(expat_.get(), text.data(), static_cast<int>(text.size()),
                                      static_cast<int>(decoder_.at_end()));
  if (failure_) {
    std::rethrow_exception(failure_);
  }
  if (status != XML_STATUS_OK) {
    throw error_here(describe_expat_error());
  }
  return !decoder_.at_end();
}

std::string_view XmlParser::next_text() {
  try {
    if (bytes_since_event_ > max_term_bytes) {
      throw markup_too_long();
    }
    // Expat scans an unfinished tag anew with each piece, so the pieces grow with the tag.
    std::string_view text =
        decoder_.next(std::clamp(bytes_since_event_, input_piece_bytes, max_input_piece_bytes));
    skip_leading_whitespace(text);
    return text;
  } catch (const DocumentFault& fault) {
    throw error_here(fault.what());
  }
}

// XML allows nothing before its declaration, but templates and editors leave blank lines there.
void XmlParser::skip_leading_whitespace(std::string_view& text) {
  for (; !has_started_ && !text.empty(); text.remove_prefix(1)) {
    const char character = text.front();
    if (xml_whitespace.find(character) == std::string_view::npos) {
      has_started_ = true;
      return;
    }
    if (character == '\r' || (character == '\n' && last_skipped_ != '\r')) {
      ++skipped_lines_;
    }
    skipped_columns_ = character == '\r' || character == '\n' ? 0 : skipped_columns_ + 1;
    last_skipped_ = character;
  }
}

XmlParser::Surroundings XmlParser::surroundings() const {
  int offset = 0;
  int size = 0;
  const char* buffer = XML_GetInputContext(expat_.get(), &offset, &size);
  if (buffer == nullptr || offset < 0 || offset > size) {
    return {};
  }
  return {.before = {buffer, buffer + offset}, .after = {buffer + offset, buffer + size}};
}

SyntaxError XmlParser::error_here(const std::string& cause, std::uint64_t max_shown_column) const {
  constexpr std::size_t shown_bytes = 512;
  const std::uint64_t line = XML_GetCurrentLineNumber(expat_.get());
  const std::uint64_t column =
      XML_GetCurrentColumnNumber(expat_.get()) + (line == 1 ? skipped_columns_ : 0) + 1;

  std::string shown;
  auto [before, after] = surroundings();
  if (column <= max_shown_column && !(before.empty() && after.empty())) {
    before.remove_prefix(before.size() - std::min(before.size(), shown_bytes));
    before.remove_prefix(before.find_last_of("\r\n") + 1);
    while (!before.empty() && rdf::utf8::is_continuation(before.front())) {
      before.remove_prefix(1);
    }
    after = after.substr(0, shown_bytes);
    // Spaces stand for the start of a long line, which is not displayed.
    shown.assign(column - 1 - std::min(column - 1, rdf::utf8::count_characters(before)), ' ');
    shown.append(before).append(after.substr(0, after.find_first_of("\r\n")));
  }
  return {cause, {.file = file_, .line = line + skipped_lines_, .column = column}, shown};
}

std::string XmlParser::describe_expat_error() const {
  const XML_Error error = XML_GetErrorCode(expat_.get());
  switch (error) {
    case XML_ERROR_NO_MEMORY:
      throw std::bad_alloc();
    case XML_ERROR_EXTERNAL_ENTITY_HANDLING:
    case XML_ERROR_ATTRIBUTE_EXTERNAL_ENTITY_REF:
      return "this refers to an external entity, and those are never read";
    case XML_ERROR_NOT_STANDALONE:
      return "this refers to an external DTD or a parameter entity, and those are never read; "
             "remove it, and declare any entities in the document itself";
    case XML_ERROR_AMPLIFICATION_LIMIT_BREACH:
      return fmt::format("entities expand the document to more than the limit of {} times its size",
                         max_expansion_factor);
    case XML_ERROR_UNBOUND_PREFIX:
      return "a prefix in this tag is not declared with xmlns";
    case XML_ERROR_TAG_MISMATCH:
      return "this end tag does not match the element that is open";
    case XML_ERROR_NO_ELEMENTS:
      return depth_ > 0 ? "the document ends before its elements are closed"
                        : "the document has no XML element";
    case XML_ERROR_UNCLOSED_TOKEN:
      return "the document ends inside the markup that starts here";
    case XML_ERROR_INVALID_TOKEN:
    case XML_ERROR_PARTIAL_CHAR:
      if (const auto after = surroundings().after; !after.empty() && !rdf::utf8::decode(after)) {
        return fmt::format(
            "the text is not valid {}; if it is in another encoding, name that in "
            "the XML declaration",
            decoder_.encoding());
      }
      return "XML does not allow this character here; in text, & is written &amp; and < is &lt;";
    default:
      return std::string("the XML is not well-formed: ") + XML_ErrorString(error);
  }
}

}  // namespace quadrille::syntax::rdfxml
