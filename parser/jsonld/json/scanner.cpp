#include "parser/jsonld/json/scanner.hpp"

#include <charconv>

#include <fmt/core.h>

#include "rdf/ascii.hpp"
#include "rdf/byte_scan.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::jsonld {
namespace {

constexpr std::size_t scanner_buffer_bytes = std::size_t{64} << 10;

SyntaxError malformed_at(const Place& place, std::string_view explanation) {
  return error_at(place, "the JSON is not well-formed", explanation);
}

bool is_word_character(char character) {
  return rdf::is_digit(character) || rdf::is_letter(character) || character == '-' ||
         character == '+' || character == '.';
}

bool is_json_number(std::string_view text) {
  rdf::take_prefix(text, "-");
  const std::string_view whole = rdf::take_digits(text);
  if (whole.empty() || (whole.size() > 1 && whole.front() == '0')) {
    return false;
  }
  if (rdf::take_prefix(text, ".") && rdf::take_digits(text).empty()) {
    return false;
  }
  if (rdf::take_prefix(text, "e") || rdf::take_prefix(text, "E")) {
    text.remove_prefix(text.starts_with('+') || text.starts_with('-') ? 1 : 0);
    return !rdf::take_digits(text).empty() && text.empty();
  }
  return text.empty();
}

}  // namespace

JsonScanner::JsonScanner(ReadBytes read, const std::string& document, std::size_t max_token_bytes)
    : read_(std::move(read)),
      max_token_bytes_(max_token_bytes),
      buffer_(scanner_buffer_bytes),
      place_{.document = &document} {}

bool JsonScanner::has_bytes() {
  if (unread_.empty() && !has_ended_) {
    unread_ = {buffer_.data(), read_(buffer_)};
    has_ended_ = unread_.empty();
  }
  return !unread_.empty();
}

std::optional<char> JsonScanner::peek() {
  for (; has_bytes(); unread_.remove_prefix(1)) {
    const char byte = unread_.front();
    const bool completes_line_end = follows_carriage_return_ && byte == '\n';
    follows_carriage_return_ = byte == '\r';
    if (byte == ' ' || byte == '\t') {
      ++place_.column;
    } else if (byte == '\n' || byte == '\r') {
      place_.line += completes_line_end ? 0 : 1;
      place_.column = 1;
    } else {
      return byte;
    }
  }
  return std::nullopt;
}

bool JsonScanner::take(char punctuation) {
  if (peek() != punctuation) {
    return false;
  }
  unread_.remove_prefix(1);
  ++place_.column;
  return true;
}

SyntaxError JsonScanner::unexpected(std::string_view expected) {
  const std::optional<char> next = peek();
  if (!next) {
    return malformed_at(place_, fmt::format("expected {}, but the text ends", expected));
  }
  const auto character = rdf::utf8::decode(unread_);
  const std::string found = character ? in_quotes(unread_.substr(0, character->size))
                                      : fmt::format("the byte 0x{:02X}", std::uint8_t(*next));
  return malformed_at(place_, fmt::format("expected {}, but found {}", expected, found));
}

JsonKind JsonScanner::read_word(std::string& spelling) {
  for (; has_bytes() && is_word_character(unread_.front()); unread_.remove_prefix(1)) {
    spelling += unread_.front();
    check_size(spelling);
  }
  if (spelling.empty()) {
    throw unexpected("a value");
  }
  const bool is_boolean = spelling == "true" || spelling == "false";
  const bool is_null = spelling == "null";
  if (!is_boolean && !is_null && !is_json_number(spelling)) {
    throw malformed_at(place_, in_quotes(spelling) + " is not a number, true, false or null");
  }
  place_.column += spelling.size();
  if (is_null) {
    return JsonKind::null;
  }
  return is_boolean ? JsonKind::boolean : JsonKind::number;
}

void JsonScanner::read_string(std::string& content) {
  take_string_byte();
  while (true) {
    read_unescaped(content);
    if (unread_.starts_with('\\')) {
      read_escape(content);
      continue;
    }
    const Place place = place_;
    if (take_string_byte() != '"') {
      throw malformed_at(place, "a string has a line end or control character that is not escaped");
    }
    return;
  }
}

char JsonScanner::take_string_byte() {
  if (!has_bytes()) {
    throw malformed_at(place_, "the text ends inside a string");
  }
  const char byte = unread_.front();
  unread_.remove_prefix(1);
  ++place_.column;
  return byte;
}

void JsonScanner::read_unescaped(std::string& content) {
  const std::size_t start = content.size();
  do {
    const std::size_t size = rdf::find_byte(
        unread_, [](auto byte) { return (byte < ' ') | (byte == '"') | (byte == '\\'); });
    content += unread_.substr(0, size);
    unread_.remove_prefix(size);
    check_size(content);
  } while (unread_.empty() && has_bytes());

  const std::string_view run = std::string_view(content).substr(start);
  const std::size_t valid = rdf::utf8::valid_prefix_size(run);
  place_.column += rdf::utf8::count_characters(run.substr(0, valid));
  if (valid < run.size()) {
    throw malformed_at(place_, fmt::format("the byte 0x{:02X} is not UTF-8; save the file as UTF-8",
                                           std::uint8_t(run[valid])));
  }
}

void JsonScanner::read_escape(std::string& content) {
  constexpr std::string_view letters = "\"\\/bfnrt";
  constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
  const Place escape = place_;
  take_string_byte();
  const char letter = take_string_byte();
  if (const std::size_t index = letters.find(letter); index < letters.size()) {
    content += meanings[index];
    return;
  }
  if (letter != 'u') {
    throw malformed_at(escape, "unknown escape; a backslash is written \\\\");
  }
  char32_t code_point = read_code_unit(escape);
  if (code_point >= 0xD800 && code_point < 0xDC00 && take_string_byte() == '\\' &&
      take_string_byte() == 'u') {
    if (const char32_t low = read_code_unit(escape); low >= 0xDC00 && low <= 0xDFFF) {
      code_point = 0x10000 + ((code_point - 0xD800) << 10) + (low - 0xDC00);
    }
  }
  if (!rdf::utf8::is_scalar_value(code_point)) {
    throw malformed_at(escape, "the escape is half of a surrogate pair, and so no character");
  }
  rdf::utf8::append(content, code_point);
}

char32_t JsonScanner::read_code_unit(const Place& escape) {
  std::array<char, 4> digits{};
  for (char& digit : digits) {
    digit = take_string_byte();
  }
  std::uint16_t unit = 0;
  if (std::from_chars(digits.begin(), digits.end(), unit, 16).ptr != digits.end()) {
    throw malformed_at(escape, "expected four hexadecimal digits after \\u");
  }
  return unit;
}

void JsonScanner::check_size(const std::string& token) const {
  if (token.size() > max_token_bytes_) {
    throw limit_at(place_, "a string or number is longer than " + in_units(max_token_bytes_));
  }
}

}  // namespace quadrille::jsonld
