#include "dictionary/inline_temporal.hpp"

#include <chrono>

#include "dictionary/inline_value.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::dictionary {
namespace {

constexpr std::int64_t milliseconds_per_minute = 60'000;
constexpr std::int64_t milliseconds_per_day = milliseconds_per_minute * 24 * 60;
/// Instants count from the day before 0001-01-01, which leaves room for time zones.
constexpr std::chrono::sys_days instant_epoch = std::chrono::year{0} / 12 / 31;

constexpr unsigned zone_none = 0;
constexpr unsigned zone_z = 1;
/// The code of +00:00. Its neighbours are a quarter of an hour apart.
constexpr int zone_zero = 58;

int zone_minutes(unsigned zone) {
  return zone <= zone_z ? 0 : (static_cast<int>(zone) - zone_zero) * 15;
}

unsigned zone_of(Id id) {
  return bits_of(id) >> 2U & 0x7FU;
}

/// Takes fields off the front of a lexical form. After any mismatch, failed() stays true.
class FieldScanner {
 public:
  explicit FieldScanner(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool failed() const { return failed_; }
  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  [[nodiscard]] bool at_digit() const { return !at_end() && rdf::is_digit(rest_.front()); }
  void require(bool condition) { failed_ = failed_ || !condition; }

  bool accept(char character) {
    const bool present = rest_.starts_with(character);
    rest_.remove_prefix(present ? 1 : 0);
    return present;
  }

  int digits(int count, int greatest) {
    int value = 0;
    for (; count > 0 && at_digit(); --count) {
      value = value * 10 + (rest_.front() - '0');
      rest_.remove_prefix(1);
    }
    require(count == 0 && value <= greatest);
    return value;
  }

  int two_digits_after(char separator, int greatest) {
    require(accept(separator));
    return digits(2, greatest);
  }

 private:
  std::string_view rest_;
  bool failed_ = false;
};

/// Returns milliseconds into the day.
std::int64_t scan_time(FieldScanner& scanner, unsigned& fraction_digits) {
  std::int64_t seconds = scanner.two_digits_after('T', 23);
  seconds = seconds * 60 + scanner.two_digits_after(':', 59);
  seconds = seconds * 60 + scanner.two_digits_after(':', 59);
  std::int64_t milliseconds = seconds * 1000;
  if (scanner.accept('.')) {
    for (int weight = 100; weight > 0 && scanner.at_digit(); weight /= 10) {
      milliseconds += weight * scanner.digits(1, 9);
      ++fraction_digits;
    }
    scanner.require(fraction_digits > 0);
  }
  return milliseconds;
}

unsigned scan_zone(FieldScanner& scanner) {
  if (scanner.at_end()) {
    return zone_none;
  }
  if (scanner.accept('Z')) {
    return zone_z;
  }
  const bool negative = scanner.accept('-');
  scanner.require(negative || scanner.accept('+'));
  int minutes = scanner.digits(2, 14) * 60;
  minutes += scanner.two_digits_after(':', 59);
  scanner.require(minutes <= 14 * 60 && minutes % 15 == 0 && !(negative && minutes == 0));
  return static_cast<unsigned>(zone_zero + (negative ? -minutes : minutes) / 15);
}

void append_field(std::string& text, std::string_view separator, int value, std::size_t digits) {
  text.append(separator).append(digits, '0');
  for (std::size_t place = 1; place <= digits; ++place, value /= 10) {
    text[text.size() - place] = static_cast<char>('0' + value % 10);
  }
}

}  // namespace

Id temporal_id(IdKind kind, std::string_view text) {
  FieldScanner scanner(text);
  const int year = scanner.digits(4, 9999);
  const int month = scanner.two_digits_after('-', 12);
  const int day = scanner.two_digits_after('-', 31);
  unsigned fraction_digits = 0;
  std::int64_t instant = kind == IdKind::date_time ? scan_time(scanner, fraction_digits) : 0;
  const unsigned zone = scan_zone(scanner);
  const std::chrono::year_month_day date = std::chrono::year{year} / month / day;
  if (scanner.failed() || !scanner.at_end() || year == 0 || !date.ok()) {
    return no_id;
  }
  instant += (std::chrono::sys_days(date) - instant_epoch).count() * milliseconds_per_day;
  instant -= zone_minutes(zone) * milliseconds_per_minute;
  return make_id(kind, static_cast<std::uint64_t>(instant) << temporal_spelling_bits | zone << 2U |
                           fraction_digits);
}

CalendarFields calendar_fields_of(Id id) {
  const std::int64_t local = static_cast<std::int64_t>(instant_of(id)) +
                             zone_minutes(zone_of(id)) * milliseconds_per_minute;
  const std::chrono::year_month_day date(instant_epoch +
                                         std::chrono::days(local / milliseconds_per_day));
  const auto milliseconds = static_cast<int>(local % milliseconds_per_day);
  return {.year = static_cast<int>(date.year()),
          .month = static_cast<int>(static_cast<unsigned>(date.month())),
          .day = static_cast<int>(static_cast<unsigned>(date.day())),
          .hour = milliseconds / 3'600'000,
          .minute = milliseconds / 60'000 % 60,
          .second = milliseconds / 1000 % 60,
          .millisecond = milliseconds % 1000};
}

void append_temporal(std::string& text, Id id) {
  const CalendarFields fields = calendar_fields_of(id);
  append_field(text, "", fields.year, 4);
  append_field(text, "-", fields.month, 2);
  append_field(text, "-", fields.day, 2);
  if (kind_of(id) == IdKind::date_time) {
    append_field(text, "T", fields.hour, 2);
    append_field(text, ":", fields.minute, 2);
    append_field(text, ":", fields.second, 2);
    if (const std::size_t fraction_digits = bits_of(id) & 3U; fraction_digits > 0) {
      append_field(text, ".", fields.millisecond, 3);
      text.resize(text.size() - 3 + fraction_digits);
    }
  }
  if (zone_of(id) == zone_z) {
    text += 'Z';
  } else if (zone_of(id) != zone_none) {
    const int minutes = zone_minutes(zone_of(id));
    append_field(text, minutes < 0 ? "-" : "+", std::abs(minutes) / 60, 2);
    append_field(text, ":", std::abs(minutes) % 60, 2);
  }
}

}  // namespace quadrille::dictionary
