#include "extensions/mapped/export/key_shape.hpp"

#include <algorithm>

#include "rdf/ascii.hpp"

namespace quadrille::mapped {

std::vector<KeyShape::Stretch> KeyShape::stretches_of(std::string_view iri) {
  constexpr std::size_t max_digits = 18;
  std::vector<Stretch> stretches;
  while (!iri.empty()) {
    const std::string_view text = iri.substr(0, iri.find_first_of("0123456789"));
    iri.remove_prefix(text.size());
    const std::string_view digits = rdf::take_digits(iri);
    stretches.push_back({.text = std::string(text),
                         .digits = std::string(digits),
                         .is_integer = !digits.empty() && digits.size() <= max_digits &&
                                       (digits == "0" || digits.front() != '0')});
  }
  return stretches;
}

void KeyShape::add(const Term& subject) {
  is_regular_ = is_regular_ && subject.is_iri() && subject.value().find('%') == std::string::npos;
  if (!is_regular_) {
    return;
  }
  std::vector<Stretch> stretches = stretches_of(subject.value());
  if (stretches_.empty()) {
    stretches_ = std::move(stretches);
    return;
  }
  is_regular_ = std::ranges::equal(stretches, stretches_, {}, &Stretch::text, &Stretch::text);
  for (std::size_t index = 0; is_regular_ && index < stretches.size(); ++index) {
    stretches_[index].varies =
        stretches_[index].varies || stretches[index].digits != stretches_[index].digits;
    stretches_[index].is_integer = stretches_[index].is_integer && stretches[index].is_integer;
  }
}

/// Empty unless all that vary are integers, and come after the scheme.
std::vector<bool> KeyShape::key_stretches() const {
  constexpr std::ptrdiff_t max_integers = 3;
  std::vector<bool> is_key;
  bool has_scheme = false;
  for (const Stretch& stretch : stretches_) {
    has_scheme = has_scheme || stretch.text.find(':') != std::string::npos;
    if (stretch.varies && (!stretch.is_integer || !has_scheme)) {
      return {};
    }
    // A number at the end is the key even of a single subject.
    is_key.push_back(stretch.varies || (&stretch == &stretches_.back() && stretch.is_integer));
  }
  return is_regular_ && std::ranges::count(is_key, true) <= max_integers ? is_key
                                                                         : std::vector<bool>();
}

std::size_t KeyShape::integers() const {
  return static_cast<std::size_t>(std::ranges::count(key_stretches(), true));
}

std::string KeyShape::pattern(const std::vector<std::string>& columns) const {
  if (integers() == 0) {
    return "%%" + columns.front() + "%%";
  }
  const std::vector<bool> is_key = key_stretches();
  std::string pattern;
  auto column = columns.begin();
  for (std::size_t index = 0; index < stretches_.size(); ++index) {
    pattern += stretches_[index].text +
               (is_key[index] ? "%%" + *column++ + "%%" : stretches_[index].digits);
  }
  return pattern;
}

}  // namespace quadrille::mapped
