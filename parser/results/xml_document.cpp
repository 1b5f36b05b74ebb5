#include "parser/results/xml_document.hpp"

#include <algorithm>
#include <exception>
#include <memory>
#include <new>

#include <expat.h>

#include "parser/text/text_error.hpp"

namespace quadrille::results {

class XmlTreeBuilder::Parser {
 public:
  Parser(std::size_t max_depth, Taker take) : max_depth_(max_depth), take_(std::move(take)) {
    if (parser_ == nullptr) {
      throw std::bad_alloc();
    }
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), guarded<&Parser::start_element>,
                          guarded<&Parser::end_element>);
    XML_SetCharacterDataHandler(parser_.get(), guarded<&Parser::add_text>);
    XML_SetStartDoctypeDeclHandler(parser_.get(), guarded<&Parser::check_document_type>);
  }

  void parse(std::string_view text, bool is_last) {
    constexpr std::size_t piece_bytes = std::size_t{1} << 30;  // Expat takes sizes as int.
    do {
      const std::string_view piece = text.substr(0, piece_bytes);
      text.remove_prefix(piece.size());
      const XML_Status status =
          XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()),
                    is_last && text.empty() ? 1 : 0);
      if (thrown_) {
        std::rethrow_exception(thrown_);
      }
      if (status != XML_STATUS_OK) {
        fail(std::string("the XML is not well-formed: ") +
             XML_ErrorString(XML_GetErrorCode(parser_.get())));
      }
    } while (!text.empty());
  }

  XmlElement take_root() { return std::move(document_.children.front()); }

 private:
  // No exception may pass through Expat, which is C.
  template <auto handler, typename... Arguments>
  static void guarded(void* handle, Arguments... arguments) {
    auto& self = *static_cast<Parser*>(handle);
    if (self.thrown_) {
      return;
    }
    try {
      (self.*handler)(arguments...);
    } catch (...) {
      self.thrown_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void start_element(const char* name, const char** attributes) {
    if (open_.size() > max_depth_) {
      fail("elements are nested more than " + std::to_string(max_depth_) + " deep");
    }
    XmlElement& element = open_.back()->children.emplace_back();
    element.name = name;
    element.offset = offset();
    for (; *attributes != nullptr; attributes += 2) {
      element.attributes.emplace(attributes[0], attributes[1]);
    }
    open_.push_back(&element);
  }

  void end_element(const char* /*name*/) {
    open_.pop_back();
    XmlElement& parent = *open_.back();
    if (take_ && take_(parent.children.back(), std::span(open_).subspan(1))) {
      parent.children.pop_back();
      parent.text.clear();
    }
  }

  void add_text(const char* text, int size) {
    open_.back()->text.append(text, static_cast<std::size_t>(size));
  }

  void check_document_type(const char* /*name*/, const char* system_id, const char* /*public_id*/,
                           int has_internal_subset) {
    if (system_id != nullptr || has_internal_subset != 0) {
      fail("a document type definition is not allowed, since it could declare entities");
    }
  }

  [[nodiscard]] std::size_t offset() const {
    return static_cast<std::size_t>(std::max<XML_Index>(XML_GetCurrentByteIndex(parser_.get()), 0));
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw syntax::TextError(offset(), cause);
  }

  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{
      XML_ParserCreateNS(nullptr, ' '), &XML_ParserFree};
  std::size_t max_depth_;
  Taker take_;
  XmlElement document_;
  std::vector<XmlElement*> open_{&document_};
  std::exception_ptr thrown_;
};

std::string XmlElement::attribute(std::string_view attribute_name) const {
  const auto found = attributes.find(attribute_name);
  return found != attributes.end() ? found->second : std::string();
}

XmlTreeBuilder::XmlTreeBuilder(std::size_t max_depth, Taker take)
    : parser_(std::make_unique<Parser>(max_depth, std::move(take))) {}

XmlTreeBuilder::~XmlTreeBuilder() = default;

void XmlTreeBuilder::feed(std::string_view text) {
  parser_->parse(text, /*is_last=*/false);
}

XmlElement XmlTreeBuilder::finish() {
  parser_->parse({}, /*is_last=*/true);
  return parser_->take_root();
}

}  // namespace quadrille::results
