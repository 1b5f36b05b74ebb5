// The lexical forms of dates and times (XSD 1.1, sections 3.3.7 to 3.3.14).

#include <charconv>
#include <cstdlib>

#include "rdf/ascii.hpp"
#include "rdf/xsd/moment.hpp"

namespace quadrille::rdf::xsd {
namespace {

constexpr std::size_t min_year_digits = 4;
constexpr unsigned hours_per_day = 24;
constexpr unsigned max_timezone_hours = 14;

/// Reads one lexical form from left to right, and remembers whether anything was wrong.
class MomentReader {
 public:
  explicit MomentReader(std::string_view text) : text_(text) {}

  [[nodiscard]] bool read_everything() const { return is_valid_ && text_.empty(); }

  void expect(std::string_view separator) { require(take_prefix(text_, separator)); }

  CalendarDate date(const MomentShape& shape) {
    CalendarDate date = {.year = 0};  // A leap year, in which --02-29 exists.
    if (shape.has_year) {
      date.year = year();
    } else if (shape.has_month || shape.has_day) {
      expect(shape.has_month ? "-" : "--");
    }
    if (shape.has_month) {
      expect("-");
      date.month = two_digits(1, months_per_year);
    }
    if (shape.has_day) {
      expect("-");
      date.day = two_digits(1, days_in_month(date.year, date.month));
    }
    return date;
  }

  void time(MomentFields& fields) {
    fields.hour = two_digits(0, hours_per_day);
    expect(":");
    fields.minute = two_digits(0, minutes_per_hour - 1);
    expect(":");
    const std::string_view start = text_;
    fields.second = Decimal(two_digits(0, seconds_per_minute - 1));
    if (take_prefix(text_, ".")) {
      require(!take_digits(text_).empty());
      const auto second = Decimal::parse(start.substr(0, start.size() - text_.size()));
      require(second.has_value());
      fields.second = second.value_or(Decimal());
    }
    require(fields.hour < hours_per_day || (fields.minute == 0 && fields.second.is_zero()));
  }

  std::optional<std::int16_t> timezone() {
    if (text_.empty()) {
      return std::nullopt;
    }
    if (take_prefix(text_, "Z")) {
      return 0;
    }
    const bool is_behind = take_prefix(text_, "-");
    expect(is_behind ? "" : "+");
    const unsigned hours = two_digits(0, max_timezone_hours);
    expect(":");
    const unsigned minutes = two_digits(0, hours < max_timezone_hours ? minutes_per_hour - 1 : 0);
    const auto offset = static_cast<int>(hours * minutes_per_hour + minutes);
    return static_cast<std::int16_t>(is_behind ? -offset : offset);
  }

 private:
  void require(bool condition) { is_valid_ = is_valid_ && condition; }

  std::int64_t year() {
    const bool is_negative = take_prefix(text_, "-");
    const std::string_view digits = take_digits(text_);
    require(digits.size() == min_year_digits ||
            (digits.size() > min_year_digits && !digits.starts_with('0')));
    std::int32_t year = 0;
    require(std::from_chars(digits.data(), digits.data() + digits.size(), year).ec == std::errc());
    return is_negative ? -year : year;
  }

  /// Always within the range, so that reading can go on after a fault.
  unsigned two_digits(unsigned minimum, unsigned maximum) {
    const std::string_view digits = take_digits(text_);
    require(digits.size() == 2);
    const unsigned number =
        is_valid_ ? static_cast<unsigned>((digits[0] - '0') * 10 + (digits[1] - '0')) : minimum;
    require(number >= minimum && number <= maximum);
    return is_valid_ ? number : minimum;
  }

  std::string_view text_;
  bool is_valid_ = true;
};

void append_two_digits(std::string& out, std::string_view separator, unsigned number) {
  out += separator;
  out += static_cast<char>('0' + number / 10);
  out += static_cast<char>('0' + number % 10);
}

void append_year(std::string& out, std::int64_t year) {
  const std::string digits = std::to_string(std::abs(year));
  out += year < 0 ? "-" : "";
  out.append(digits.size() < min_year_digits ? min_year_digits - digits.size() : 0, '0');
  out += digits;
}

}  // namespace

std::optional<Moment> Moment::parse(ValueType type, std::string_view text) {
  const MomentShape shape = shape_of(type);
  MomentReader reader(text);
  MomentFields fields = {.date = reader.date(shape)};
  if (shape.has_time) {
    reader.expect(shape.has_day ? "T" : "");
    reader.time(fields);
  }
  const auto timezone = reader.timezone();
  if (!reader.read_everything()) {
    return std::nullopt;
  }
  if (fields.hour == hours_per_day) {
    fields.hour = 0;
    fields.date = date_of_day(day_number(fields.date) + 1);
  }
  return make(type, fields, timezone);
}

void Moment::append_canonical(std::string& out, ValueType type) const {
  const MomentShape shape = shape_of(type);
  const MomentFields shown = fields();
  if (shape.has_year) {
    append_year(out, shown.date.year);
  }
  if (shape.has_month) {
    append_two_digits(out, shape.has_year ? "-" : "--", shown.date.month);
  }
  if (shape.has_day) {
    append_two_digits(out, shape.has_month ? "-" : "---", shown.date.day);
  }
  if (shape.has_time) {
    append_two_digits(out, shape.has_day ? "T" : "", shown.hour);
    append_two_digits(out, ":", shown.minute);
    out += shown.second < Decimal(10) ? ":0" : ":";
    shown.second.append_to(out);
  }
  append_timezone(out, timezone);
}

void append_timezone(std::string& out, std::optional<std::int16_t> timezone) {
  if (timezone == 0) {
    out += 'Z';
  } else if (timezone) {
    const auto minutes = static_cast<unsigned>(std::abs(*timezone));
    append_two_digits(out, *timezone < 0 ? "-" : "+", minutes / minutes_per_hour);
    append_two_digits(out, ":", minutes % minutes_per_hour);
  }
}

}  // namespace quadrille::rdf::xsd
