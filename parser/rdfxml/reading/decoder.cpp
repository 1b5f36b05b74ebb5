#include "parser/rdfxml/reading/decoder.hpp"

#include <algorithm>
#include <array>

#include <unicode/ucnv.h>
#include <unicode/unistr.h>

#include "parser/rdfxml/escaping.hpp"
#include "parser/rdfxml/reading/faults.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

/// The Unicode form that the first character's zero bytes give away, or empty.
std::string_view unmarked_wide_encoding(std::string_view bytes) {
  if (bytes.size() < 4) {
    return "";
  }
  if (bytes[0] == '\0') {
    return bytes[1] == '\0' ? "UTF-32BE" : "UTF-16BE";
  }
  if (bytes[1] == '\0') {
    return bytes[2] == '\0' ? "UTF-32LE" : "UTF-16LE";
  }
  return "";
}

void skip_xml_whitespace(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(xml_whitespace), text.size()));
}

/// The encoding that the XML declaration names, or empty. Expat judges the declaration's syntax.
std::string_view declared_encoding(std::string_view bytes) {
  constexpr std::string_view keyword = "encoding";
  skip_xml_whitespace(bytes);
  if (!rdf::take_prefix(bytes, "<?xml") || bytes.find_first_of(xml_whitespace) != 0) {
    return "";
  }
  const std::string_view declaration = bytes.substr(0, bytes.find('>'));
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find(keyword));
  if (quote == std::string_view::npos) {
    return "";
  }
  const std::string_view value = declaration.substr(quote + 1);
  return value.substr(0, value.find(declaration[quote]));
}

/// XML's EncName, near enough. ICU would take other characters for a path or for options.
bool is_encoding_name(std::string_view name) {
  return std::all_of(name.begin(), name.end(), [](char character) {
    return rdf::is_letter(character) || rdf::is_digit(character) || character == '-' ||
           character == '_' || character == '.';
  });
}

}  // namespace

void Decoder::CloseConverter::operator()(UConverter* converter) const {
  ucnv_close(converter);
}

std::string_view Decoder::next(std::size_t byte_count) {
  read_bytes(byte_count);
  if (encoding_.empty()) {
    choose_encoding();
  }
  return converter_ ? convert() : bytes_;
}

void Decoder::read_bytes(std::size_t count) {
  bytes_.resize(count);
  std::size_t filled = 0;
  while (filled < count && !at_end_) {
    const std::size_t added = read_(std::span(bytes_).subspan(filled));
    at_end_ = added == 0;
    filled += added;
  }
  bytes_.resize(filled);
}

void Decoder::choose_encoding() {
  UErrorCode status = U_ZERO_ERROR;
  std::int32_t mark_size = 0;
  const char* marked = ucnv_detectUnicodeSignature(
      bytes_.data(), static_cast<std::int32_t>(bytes_.size()), &mark_size, &status);
  bytes_.erase(0, mark_size);
  encoding_ = marked != nullptr ? marked : unmarked_wide_encoding(bytes_);
  const bool is_declared = encoding_.empty();
  if (is_declared) {
    encoding_ = declared_encoding(bytes_);
  }
  if (!encoding_.empty() && !rdf::equal_ignoring_case(encoding_, "UTF-8")) {
    converter_.reset(is_encoding_name(encoding_) ? ucnv_open(encoding_.c_str(), &status) : nullptr);
    if (!converter_) {
      throw DocumentFault("the declared encoding " + in_quotes(encoding_) + " is unknown");
    }
    ucnv_setToUCallBack(converter_.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                        &status);
  }
  // A declaration that was legible in single bytes is wrong to say UTF-16. Programs write that when
  // they build the document in a string and then save it as UTF-8.
  if (!converter_ || (is_declared && ucnv_getMinCharSize(converter_.get()) > 1)) {
    converter_.reset();
    encoding_ = "UTF-8";
  }
}

std::string_view Decoder::convert() {
  text_.clear();
  const char* source = bytes_.data();
  icu::UnicodeString units;
  UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
  while (status == U_BUFFER_OVERFLOW_ERROR) {
    status = U_ZERO_ERROR;
    std::array<UChar, 4096> block;
    UChar* end = block.data();
    ucnv_toUnicode(converter_.get(), &end, block.data() + block.size(), &source,
                   bytes_.data() + bytes_.size(), nullptr, static_cast<UBool>(at_end_), &status);
    units.append(block.data(), static_cast<std::int32_t>(end - block.data()));
  }
  units.toUTF8String(text_);
  if (U_FAILURE(status) != 0) {
    text_ += '\xFF';
    at_end_ = true;
  }
  return text_;
}

}  // namespace quadrille::syntax::rdfxml
