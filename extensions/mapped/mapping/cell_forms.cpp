#include "extensions/mapped/mapping/cell_forms.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

#include "rdf/ascii.hpp"
#include "rdf/overloaded.hpp"
#include "rdf/utf8.hpp"
#include "rdf/value.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/xsd/floating_point.hpp"

namespace quadrille::mapped {
namespace {

using enum ColumnType;
using rdf::xsd::Decimal;
using rdf::xsd::Moment;

constexpr std::string_view upper_hex_digits = "0123456789ABCDEF";

/// SQL has -0 equal to 0, so it is read as that.
template <typename Number>
std::string canonical_form(Number number) {
  std::string form;
  rdf::xsd::append_canonical(form, number == 0 ? Number{0} : number);
  return form;
}

std::optional<std::int64_t> parse_integer(std::string_view form) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(form.begin(), form.end(), number);
  return error == std::errc() && end == form.end() ? std::optional(number) : std::nullopt;
}

bool is_hex(std::string_view form) {
  return form.size() % 2 == 0 && form.find_first_not_of(upper_hex_digits) == std::string::npos;
}

rdf::ValueType moment_type(ColumnType type) {
  return type == date   ? rdf::ValueType::date
         : type == time ? rdf::ValueType::time
                        : rdf::ValueType::date_time;
}

bool is_moment_column(ColumnType type) {
  return type == date || type == time || type == timestamp || type == zoned_timestamp;
}

// SQLite.

std::string sqlite_form(const Column& column, Cell cell) {
  const auto of_integer = [&](std::int64_t number) {
    if (column.type == float64) {
      return canonical_form(static_cast<double>(number));
    }
    const bool is_truth = column.type == boolean && (number == 0 || number == 1);
    return is_truth ? std::string(number == 1 ? "true" : "false") : std::to_string(number);
  };
  const auto of_real = [&](double number) {
    const std::optional<Decimal> exact = Decimal::shortest(number);
    return column.type != float64 && exact ? exact->to_string() : canonical_form(number);
  };
  // Its own functions write a space between the date and the time.
  const auto of_text = [&](std::string& form) {
    if (column.type == timestamp && form.size() > 10 && form[10] == ' ') {
      form[10] = 'T';
    }
    return std::move(form);
  };
  const auto of_blob = [](const Blob& blob) {
    std::string form;
    for (const unsigned char byte : blob.bytes) {
      form += {upper_hex_digits[byte / 16], upper_hex_digits[byte % 16]};
    }
    return form;
  };
  return std::visit(
      Overloaded{[](Null) { return std::string(); }, of_integer, of_real, of_text, of_blob}, cell);
}

bool looks_like_number(std::string_view form) {
  constexpr std::string_view spaces = " \t\n\v\f\r";
  form.remove_prefix(std::min(form.find_first_not_of(spaces), form.size()));
  form = form.substr(0, form.find_last_not_of(spaces) + 1);
  return form.find_first_of("IN") == std::string::npos && rdf::xsd::parse_double(form);
}

Blob blob_of_hex(std::string_view form) {
  Blob blob;
  for (; !form.empty(); form.remove_prefix(2)) {
    blob.bytes +=
        static_cast<char>(upper_hex_digits.find(form[0]) * 16 + upper_hex_digits.find(form[1]));
  }
  return blob;
}

std::vector<Cell> sqlite_candidates(const Column& column, std::string_view form) {
  std::vector<Cell> cells;
  if (column.type == binary && is_hex(form)) {
    cells.emplace_back(blob_of_hex(form));
  }
  if (column.type == boolean && (form == "true" || form == "false")) {
    cells.emplace_back(std::int64_t{form == "true"});
  }
  if (column.type != text) {
    if (const auto whole = parse_integer(form); whole && column.type != float64) {
      cells.emplace_back(*whole);
    } else if (const auto real = rdf::xsd::parse_double(form); real && !std::isnan(*real)) {
      cells.emplace_back(*real);
    }
  }
  if (column.type == timestamp && form.size() > 10 && form[10] == 'T') {
    cells.emplace_back(std::string(form).replace(10, 1, " "));
  }
  if (!column.converts_numerals || !looks_like_number(form)) {
    cells.emplace_back(std::string(form));
  }
  if (column.type == other && is_hex(form)) {
    cells.emplace_back(blob_of_hex(form));
  }
  return cells;
}

// PostgreSQL.

/// Its 1 BC is XSD's year 0.
std::string postgresql_moment_form(ColumnType type, std::string form) {
  if (form.ends_with(" BC")) {
    const int year = std::stoi(form) - 1;
    const std::size_t month = form.find('-');
    form = fmt::format("{}{:04}{}", year > 0 ? "-" : "", year,
                       form.substr(month, form.size() - 3 - month));
  }
  if (type == zoned_timestamp && form.ends_with("+00")) {
    form.replace(form.size() - 3, 3, "Z");
  }
  std::ranges::replace(form, ' ', 'T');
  return form;
}

std::optional<std::string> postgresql_moment_cell(ColumnType type, std::string_view form) {
  if (type == time ? form == "24:00:00" : form == "infinity" || form == "-infinity") {
    return std::string(form);
  }
  const std::optional<Moment> moment = Moment::parse(moment_type(type), form);
  std::string cell;
  if (moment) {
    moment->append_canonical(cell, moment_type(type));
  }
  const bool is_zoned = type == zoned_timestamp;
  const std::size_t point = form.find('.');
  if (!moment || cell != form ||
      (is_zoned ? moment->timezone != 0 : moment->timezone.has_value()) ||
      (point != std::string::npos && form.size() - point - (is_zoned ? 2 : 1) > 6)) {
    return std::nullopt;
  }
  if (is_zoned) {
    cell.replace(cell.size() - 1, 1, "+00");
  }
  const std::int64_t year = moment->fields().date.year;
  if (year < -4712 || year > 294'276) {
    return std::nullopt;
  }
  std::ranges::replace(cell, 'T', ' ');
  return year > 0 ? cell : fmt::format("{:04}{} BC", 1 - year, cell.substr(cell.find('-', 1)));
}

std::string postgresql_form(const Column& column, std::string form) {
  if (column.type == float64 || column.type == float32) {
    if (form.ends_with("Infinity")) {
      return form.starts_with('-') ? "-INF" : "INF";
    }
    return column.type == float64 ? canonical_form(rdf::xsd::parse_double(form).value_or(NAN))
                                  : canonical_form(rdf::xsd::parse_float(form).value_or(NAN));
  }
  if (column.type == boolean) {
    return form.starts_with('t') ? "true" : "false";
  }
  if (column.type == padded_text) {
    form.erase(form.find_last_not_of(' ') + 1);
  } else if (column.type == binary) {
    form.erase(0, 2);
    std::ranges::transform(form, form.begin(), rdf::to_upper);
  }
  return is_moment_column(column.type) ? postgresql_moment_form(column.type, std::move(form))
                                       : form;
}

bool is_postgresql_decimal(const Column& column, std::string_view form) {
  constexpr std::size_t max_digits = 1000;
  const std::size_t point = form.find('.');
  const auto digits =
      static_cast<unsigned>(point == std::string::npos ? 0 : form.size() - point - 1);
  const std::optional<Decimal> number =
      form.size() <= max_digits ? Decimal::parse(form) : std::nullopt;
  std::string spelled;
  if (number) {
    number->append_to(spelled, column.fraction_digits.value_or(digits));
  }
  return number ? spelled == form && digits == column.fraction_digits.value_or(digits)
                : form == "NaN" || form == "Infinity" || form == "-Infinity";
}

bool is_uuid(std::string_view form) {
  constexpr std::string_view shape = "00000000-0000-0000-0000-000000000000";
  return std::ranges::equal(form, shape, [](char given, char wanted) {
    return wanted == '-' ? given == '-' : rdf::is_digit(given) || (given >= 'a' && given <= 'f');
  });
}

/// Whatever it gives, the server can read as a value of the type.
std::optional<Cell> postgresql_candidate(const Column& column, std::string_view form) {
  const auto as_it_is = [&](bool is_valid) {
    return is_valid ? std::optional<Cell>(std::string(form)) : std::nullopt;
  };
  switch (column.type) {
    case integer:
      return parse_integer(form);
    case float64:
    case float32:
      if (form == "INF" || form == "-INF") {
        return form == "INF" ? "Infinity" : "-Infinity";
      }
      return as_it_is(rdf::xsd::parse_double(form).has_value());
    case decimal:
      return as_it_is(is_postgresql_decimal(column, form));
    case uuid:
      return as_it_is(is_uuid(form));
    case binary:
      return is_hex(form) ? std::optional<Cell>("\\x" + std::string(form)) : std::nullopt;
    default:
      return is_moment_column(column.type)
                 ? std::optional<Cell>(postgresql_moment_cell(column.type, form))
                 : as_it_is(true);
  }
}

}  // namespace

std::string_view natural_datatype(ColumnType type) {
  switch (type) {
    case integer:
      return vocabulary::xsd_integer;
    case float64:
      return vocabulary::xsd_double;
    case float32:
      return vocabulary::xsd_float;
    case decimal:
      return vocabulary::xsd_decimal;
    case boolean:
      return vocabulary::xsd_boolean;
    case binary:
      return "http://www.w3.org/2001/XMLSchema#hexBinary";
    default:
      return is_moment_column(type) ? rdf::xsd::datatype_iri(moment_type(type))
                                    : vocabulary::xsd_string;
  }
}

std::string lexical_form(const Column& column, Cell cell) {
  if (auto* form = std::get_if<std::string>(&cell);
      form != nullptr && column.dialect == Dialect::postgresql) {
    return postgresql_form(column, std::move(*form));
  }
  return sqlite_form(column, std::move(cell));
}

std::vector<Cell> cells_for(const Column& column, std::string_view form) {
  std::vector<Cell> cells;
  // PostgreSQL cannot store a zero byte, and SQLite's functions stop at one.
  if (form.find('\0') != std::string::npos || !rdf::utf8::is_valid(form)) {
    return cells;
  }
  if (column.type == text) {
    cells.emplace_back(std::string(form));
    return cells;
  }
  if (column.dialect == Dialect::sqlite) {
    cells = sqlite_candidates(column, form);
  } else if (std::optional<Cell> cell = postgresql_candidate(column, form)) {
    cells.push_back(std::move(*cell));
  }
  std::erase_if(cells, [&](const Cell& cell) { return lexical_form(column, cell) != form; });
  return cells;
}

std::optional<std::string> nearest_form(const Column& column, std::string_view form) {
  const rdf::Value value =
      rdf::Value::of(rdf::TermView::typed_literal(form, natural_datatype(column.type)));
  std::string nearest;
  if (rdf::is_exact(value.type())) {
    value.to_decimal().append_to(nearest, column.fraction_digits.value_or(0));
  } else if (rdf::is_numeric(value.type())) {
    nearest = column.type == float32 ? canonical_form(value.to_float())
                                     : canonical_form(value.to_double());
  } else if (value.type() == rdf::ValueType::boolean) {
    nearest = value.truth() ? "true" : "false";
  } else if (rdf::is_moment(value.type())) {
    Moment moment = value.to_moment();
    if (column.type == zoned_timestamp && moment.timezone) {
      moment = {
          *subtract(moment.local_seconds, Decimal(*moment.timezone * rdf::xsd::seconds_per_minute)),
          0};
    }
    moment.append_canonical(nearest, value.type());
  }
  return !nearest.empty() && !cells_for(column, nearest).empty() ? std::optional(nearest)
                                                                 : std::nullopt;
}

bool fits_size(const Column& column, std::string_view form) {
  if (!column.size) {
    return true;
  }
  if (column.type == integer) {
    const std::optional<std::int64_t> number = parse_integer(form);
    return number && (*number < 0 ? ~*number : *number) >> (*column.size - 1) == 0;
  }
  if (column.type == decimal) {
    form.remove_prefix(std::min(form.find_first_not_of("-0"), form.size()));
    return rdf::take_digits(form).size() + column.fraction_digits.value_or(0) <= *column.size;
  }
  return rdf::utf8::count_characters(form) <= *column.size;
}

bool are_spelled_alike(const Column& reference, const Column& key) {
  if (key.has_collation || (key.dialect == Dialect::postgresql && key.type == other)) {
    return false;
  }
  if (key.dialect == Dialect::postgresql && key.type == decimal) {
    return reference.type == decimal && key.fraction_digits &&
           reference.fraction_digits == key.fraction_digits;
  }
  const auto is_plain = [](ColumnType type) {
    return type == integer || type == text || type == padded_text || type == other;
  };
  return reference.type == key.type || (is_plain(reference.type) && is_plain(key.type));
}

std::optional<std::string> lexical_form_of_default(const Column& column) {
  if (!column.constant_default || column.type == other || column.type == binary ||
      column.is_generated) {
    return std::nullopt;
  }
  std::string form = *column.constant_default;
  if (column.type == timestamp || column.type == zoned_timestamp) {
    form = lexical_form(column, std::move(form));
  }
  if (natural_datatype(column.type) != vocabulary::xsd_string) {
    return nearest_form(column, form);
  }
  return cells_for(column, form).empty() ? std::nullopt : std::optional(std::move(form));
}

}  // namespace quadrille::mapped
