#include "parser/sparql/grammar/terminals.hpp"

#include <algorithm>

#include "rdf/ascii.hpp"
#include "rdf/name_characters.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::sparql {
namespace {

/// Reads past the end as a byte that no terminal holds.
char byte_at(std::string_view text, std::size_t position) {
  return position < text.size() ? text[position] : '\0';
}

bool is_letter_or_digit(char byte) {
  return rdf::is_letter(byte) || rdf::is_digit(byte);
}

bool is_hexadecimal(char byte) {
  return rdf::is_digit(byte) || (rdf::to_lower(byte) >= 'a' && rdf::to_lower(byte) <= 'f');
}

template <typename Predicate>
std::size_t skip_while(std::string_view text, std::size_t position, Predicate matches) {
  while (position < text.size() && matches(text[position])) {
    ++position;
  }
  return position;
}

/// One of PN_CHARS.
std::size_t measure_name_character(std::string_view text) {
  const char byte = byte_at(text, 0);
  if (static_cast<unsigned char>(byte) < 0x80U) {
    return is_letter_or_digit(byte) || byte == '_' || byte == '-' ? 1 : 0;
  }
  const auto character = rdf::utf8::decode(text);
  return character && rdf::is_name_character(character->code_point) ? character->size : 0;
}

/// Whether the text starts with a digit or one of PN_CHARS_U.
bool starts_name(std::string_view text) {
  const auto character = rdf::utf8::decode(text);
  return character && (rdf::is_digit(text.front()) || rdf::is_name_start(character->code_point));
}

/// A colon or PLX.
std::size_t measure_local_extra(std::string_view text) {
  constexpr std::string_view escapable = "_~.-!$&'()*+,;=/?#@%";
  switch (byte_at(text, 0)) {
    case ':':
      return 1;
    case '%':
      return is_hexadecimal(byte_at(text, 1)) && is_hexadecimal(byte_at(text, 2)) ? 3 : 0;
    case '\\':
      return escapable.find(byte_at(text, 1)) == std::string_view::npos ? 0 : 2;
    default:
      return 0;
  }
}

/// Parts that `measure_part` accepts, with dots between them.
template <typename Measure>
std::size_t measure_dotted(std::string_view text, Measure measure_part) {
  std::size_t end = 0;
  while (true) {
    const std::size_t start = skip_while(text, end, [](char byte) { return byte == '.'; });
    const std::size_t size = measure_part(text.substr(start));
    if (size == 0) {
      return end;
    }
    end = start + size;
  }
}

std::size_t skip_sign(std::string_view text, std::size_t position) {
  const char byte = byte_at(text, position);
  return byte == '+' || byte == '-' ? position + 1 : position;
}

/// The end of the EXPONENT at `position`, or `position` if there is none.
std::size_t skip_exponent(std::string_view text, std::size_t position) {
  if (rdf::to_lower(byte_at(text, position)) != 'e') {
    return position;
  }
  const std::size_t digits = skip_sign(text, position + 1);
  const std::size_t end = skip_while(text, digits, rdf::is_digit);
  return end > digits ? end : position;
}

}  // namespace

std::size_t measure_space(std::string_view text) {
  const auto is_line_end = [](char byte) { return byte == '\n' || byte == '\r'; };
  const auto is_space = [&](char byte) { return byte == ' ' || byte == '\t' || is_line_end(byte); };
  std::size_t end = skip_while(text, 0, is_space);
  while (byte_at(text, end) == '#') {
    end = skip_while(text, end, [&](char byte) { return !is_line_end(byte); });
    end = skip_while(text, end, is_space);
  }
  return end;
}

std::size_t measure_iri_characters(std::string_view text) {
  return skip_while(text, 0, [](char byte) { return is_iri_byte(byte) || byte == '\\'; });
}

std::size_t measure_dotted_name(std::string_view text) {
  return measure_dotted(text, measure_name_character);
}

std::size_t measure_local_name(std::string_view text) {
  if (!starts_name(text) && measure_local_extra(text) == 0) {
    return 0;
  }
  return measure_dotted(text, [](std::string_view rest) {
    return std::max(measure_name_character(rest), measure_local_extra(rest));
  });
}

std::size_t measure_label(std::string_view text) {
  return starts_name(text) ? measure_dotted_name(text) : 0;
}

std::size_t measure_variable_name(std::string_view text) {
  if (!starts_name(text)) {
    return 0;
  }
  std::size_t end = 0;
  while (byte_at(text, end) != '-') {
    const std::size_t size = measure_name_character(text.substr(end));
    if (size == 0) {
      break;
    }
    end += size;
  }
  return end;
}

std::size_t measure_language(std::string_view text) {
  std::size_t end = skip_while(text, 0, rdf::is_letter);
  if (end == 0) {
    return 0;
  }
  while (byte_at(text, end) == '-' && is_letter_or_digit(byte_at(text, end + 1))) {
    end = skip_while(text, end + 1, is_letter_or_digit);
  }
  if (text.substr(end).starts_with("--") && rdf::is_letter(byte_at(text, end + 2))) {
    end = skip_while(text, end + 2, rdf::is_letter);
  }
  return end;
}

std::size_t measure_string(std::string_view text, std::string_view delimiter) {
  const bool spans_lines = delimiter.size() > 1;
  for (std::size_t position = delimiter.size(); position < text.size(); ++position) {
    const char byte = text[position];
    if (byte == '\\') {
      ++position;
    } else if (byte == delimiter.front() && text.substr(position).starts_with(delimiter)) {
      return position + delimiter.size();
    } else if (!spans_lines && (byte == '\n' || byte == '\r')) {
      break;
    }
  }
  return 0;
}

Token measure_number(std::string_view text) {
  const std::size_t whole_start = skip_sign(text, 0);
  const std::size_t whole_end = skip_while(text, whole_start, rdf::is_digit);
  const bool has_point = byte_at(text, whole_end) == '.';
  const std::size_t mantissa_end =
      has_point ? skip_while(text, whole_end + 1, rdf::is_digit) : whole_end;
  const bool has_fraction = mantissa_end > whole_end + 1;
  if (whole_end == whole_start && !has_fraction) {
    return {};
  }
  if (const std::size_t end = skip_exponent(text, mantissa_end); end > mantissa_end) {
    return {.kind = TokenKind::floating_point, .text = text.substr(0, end)};
  }
  // The dot in `1.` ends a statement.
  return has_fraction ? Token{.kind = TokenKind::decimal, .text = text.substr(0, mantissa_end)}
                      : Token{.kind = TokenKind::integer, .text = text.substr(0, whole_end)};
}

}  // namespace quadrille::sparql
