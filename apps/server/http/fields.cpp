#include "apps/server/http/fields.hpp"

#include <algorithm>
#include <charconv>

namespace quadrille::http {
namespace {

constexpr int named_precision = 3;
/// No real value has as many, and each costs a search through those before it.
constexpr std::size_t max_element_parameters = 16;

/// Removes and returns what comes before the first separator that is outside quotation marks.
std::string_view take_until(std::string_view& text, char separator) {
  std::size_t end = 0;
  for (bool is_quoted = false; end < text.size() && (is_quoted || text[end] != separator); ++end) {
    if (text[end] == '"') {
      is_quoted = !is_quoted;
    } else if (is_quoted && text[end] == '\\') {
      ++end;
    }
  }
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return trimmed(taken);
}

std::string unquoted(std::string_view text) {
  if (!text.starts_with('"')) {
    return std::string(text);
  }
  std::string content;
  for (std::size_t index = 1; index < text.size() && text[index] != '"'; ++index) {
    if (text[index] == '\\' && index + 1 < text.size()) {
      ++index;
    }
    content += text[index];
  }
  return content;
}

/// A weight that makes no sense counts as none given. Java's clients write `q=.2`.
double quality_of(std::string_view text) {
  double quality = 1;
  std::from_chars(text.data(), text.data() + text.size(), quality);
  return quality >= 0 && quality <= 1 ? quality : 1;
}

int precision_of(std::string_view range, std::string_view choice) {
  if (range == choice) {
    return named_precision;
  }
  if (range == "*/*" || range == "*") {
    return 1;
  }
  return range.ends_with("/*") && choice.starts_with(range.substr(0, range.size() - 1)) ? 2 : 0;
}

auto field_named(std::string_view name) {
  return [name](const Field& field) { return equal_ignoring_case(field.name, name); };
}

}  // namespace

bool is_letter_or_digit(char byte) {
  const char lower = notation::lower_letter(byte);
  return (lower >= 'a' && lower <= 'z') || (byte >= '0' && byte <= '9');
}

bool equal_ignoring_case(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, {}, notation::lower_letter, notation::lower_letter);
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

void Fields::add(std::string_view name, std::string_view value) {
  if (const auto field = std::ranges::find_if(fields_, field_named(name)); field != fields_.end()) {
    field->value.append(", ").append(value);
  } else {
    fields_.push_back({std::string(name), std::string(value)});
  }
}

void Fields::set(std::string_view name, std::string_view value) {
  remove(name);
  add(name, value);
}

void Fields::remove(std::string_view name) {
  std::erase_if(fields_, field_named(name));
}

std::optional<std::string_view> Fields::find(std::string_view name) const {
  const auto field = std::ranges::find_if(fields_, field_named(name));
  return field != fields_.end() ? std::optional<std::string_view>(field->value) : std::nullopt;
}

Element Element::parse(std::string_view text) {
  Element element{.name = lower_case(take_until(text, ';'))};
  while (!text.empty() && element.parameters.all().size() < max_element_parameters) {
    std::string_view parameter = take_until(text, ';');
    const std::string_view name = take_until(parameter, '=');
    element.parameters.set(name, unquoted(trimmed(parameter)));
  }
  return element;
}

Preferences::Preferences(std::string_view header) {
  while (!header.empty()) {
    Element element = Element::parse(take_until(header, ','));
    if (!element.name.empty()) {
      ranges_.push_back({std::move(element.name), quality_of(element.parameters["q"])});
    }
  }
}

Preferences::Rating Preferences::rate(std::string_view choice) const {
  Rating best;
  for (const Range& range : ranges_) {
    if (const int precision = precision_of(range.name, choice); precision > best.precision) {
      best = {range.quality, precision};
    }
  }
  return best;
}

bool Preferences::names(std::string_view choice) const {
  const Rating rating = rate(choice);
  return rating.precision == named_precision && rating.quality > 0;
}

}  // namespace quadrille::http
