#include <cmath>

#include <unicode/bytestream.h>
#include <unicode/casemap.h>

#include "exec/functions/builtins.hpp"
#include "exec/functions/text.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/comparison.hpp"
#include "rdf/iri.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::exec::builtins {
namespace {

/// The rules for the compatibility of two string arguments.
bool are_compatible(const Value& text, const Value& other) {
  return rdf::is_text(text.type()) &&
         (other.type() == ValueType::string ||
          (other.type() == ValueType::language_string && rdf::have_same_language(text, other)));
}

/// A position or a length, rounded as fn:substring has it.
std::optional<double> rounded_argument(const Value& number) {
  const Result rounded = round(number);
  return rounded ? std::optional(rounded->to_double()) : std::nullopt;
}

/// The bytes that so many characters take at the start of a text. NaN counts as none.
std::size_t size_of_characters(std::string_view text, double count) {
  if (count >= static_cast<double>(text.size())) {
    return text.size();
  }
  return count > 0 ? rdf::utf8::prefix_size(text, static_cast<std::size_t>(count)) : 0;
}

enum class LetterCase : std::uint8_t { lower, upper };

Result change_case(const Value& text, LetterCase target) {
  if (!rdf::is_text(text.type())) {
    return std::nullopt;
  }
  check_string_size(text.text().size());
  if (rdf::utf8::is_ascii(text.text())) {
    std::string changed(text.text());
    for (char& character : changed) {
      character = target == LetterCase::upper ? rdf::to_upper(character) : rdf::to_lower(character);
    }
    return string_like(text, std::move(changed));
  }
  // XPath asks for Unicode's full mappings, tailored to no language.
  constexpr const char* root_locale = "";
  std::string changed;
  icu::StringByteSink<std::string> sink(&changed);
  UErrorCode status = U_ZERO_ERROR;
  if (target == LetterCase::upper) {
    icu::CaseMap::utf8ToUpper(root_locale, 0, text.text(), sink, nullptr, status);
  } else {
    icu::CaseMap::utf8ToLower(root_locale, 0, text.text(), sink, nullptr, status);
  }
  if (U_FAILURE(status) != 0) {
    throw Error(std::string("cannot change the case of a string: ") + u_errorName(status));
  }
  return string_like(text, std::move(changed));
}

}  // namespace

Result strlen(const Value& text) {
  if (!rdf::is_text(text.type())) {
    return std::nullopt;
  }
  return Value::integer(static_cast<std::int64_t>(rdf::utf8::count_characters(text.text())));
}

Result substr(Arguments arguments) {
  const Value& source = arguments[0];
  const auto start = rounded_argument(arguments[1]);
  if (!rdf::is_text(source.type()) || !start) {
    return std::nullopt;
  }
  std::string_view text = source.text();
  if (arguments.size() > 2) {
    const auto length = rounded_argument(arguments[2]);
    if (!length) {
      return std::nullopt;
    }
    text = text.substr(0, size_of_characters(text, *start + *length - 1));
  }
  const std::size_t skipped =
      std::isnan(*start) ? text.size() : size_of_characters(text, *start - 1);
  return substring_of(source, text.substr(skipped));
}

Result ucase(const Value& text) {
  return change_case(text, LetterCase::upper);
}

Result lcase(const Value& text) {
  return change_case(text, LetterCase::lower);
}

Result strstarts(const Value& text, const Value& prefix) {
  if (!are_compatible(text, prefix)) {
    return std::nullopt;
  }
  return Value::boolean(text.text().starts_with(prefix.text()));
}

Result strends(const Value& text, const Value& suffix) {
  if (!are_compatible(text, suffix)) {
    return std::nullopt;
  }
  return Value::boolean(text.text().ends_with(suffix.text()));
}

Result contains(const Value& text, const Value& needle) {
  if (!are_compatible(text, needle)) {
    return std::nullopt;
  }
  return Value::boolean(find_text(text.text(), needle.text()) != std::string_view::npos);
}

Result strbefore(const Value& text, const Value& needle) {
  if (!are_compatible(text, needle)) {
    return std::nullopt;
  }
  const std::size_t position = find_text(text.text(), needle.text());
  return position == std::string_view::npos ? Value()
                                            : substring_of(text, text.text().substr(0, position));
}

Result strafter(const Value& text, const Value& needle) {
  if (!are_compatible(text, needle)) {
    return std::nullopt;
  }
  const std::size_t position = find_text(text.text(), needle.text());
  return position == std::string_view::npos
             ? Value()
             : substring_of(text, text.text().substr(position + needle.text().size()));
}

Result encode_for_uri(const Value& text) {
  if (!rdf::is_text(text.type())) {
    return std::nullopt;
  }
  std::string encoded;
  rdf::append_percent_encoded(encoded, text.text());
  check_string_size(encoded.size());
  return Value::string(std::move(encoded));
}

Result concat(Arguments arguments) {
  std::size_t size = 0;
  bool keeps_language = !arguments.empty();
  for (const Value& argument : arguments) {
    if (!rdf::is_text(argument.type())) {
      return std::nullopt;
    }
    size += argument.text().size();
    keeps_language = keeps_language && rdf::have_same_language(argument, arguments.front());
  }
  check_string_size(size);
  std::string joined;
  joined.reserve(size);
  for (const Value& argument : arguments) {
    joined += argument.text();
  }
  return keeps_language ? string_like(arguments.front(), std::move(joined))
                        : Value::string(std::move(joined));
}

// Basic filtering: RFC 4647, section 3.3.1.
Result lang_matches(const Value& tag, const Value& range) {
  if (tag.type() != ValueType::string || range.type() != ValueType::string) {
    return std::nullopt;
  }
  if (range.text() == "*") {
    return Value::boolean(!tag.text().empty());
  }
  const std::size_t size = range.text().size();
  return Value::boolean(rdf::equal_ignoring_case(tag.text().substr(0, size), range.text()) &&
                        (tag.text().size() == size || tag.text()[size] == '-'));
}

}  // namespace quadrille::exec::builtins
