#include "extensions/mapped/mapping/iri_pattern.hpp"

#include <algorithm>
#include <bitset>
#include <set>

#include <fmt/core.h>

#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"

namespace quadrille::mapped {
namespace {

/// One character of a pattern's text, or a slot, which is any number of some characters.
struct PatternStep {
  std::bitset<256> characters;
  bool repeats = false;

  PatternStep(std::string_view allowed, bool is_slot) : repeats(is_slot) {
    for (const unsigned char character : allowed) {
      characters.set(character);
    }
  }
};

/// From the character at `start` on.
std::vector<PatternStep> steps_of(const std::vector<std::string>& texts,
                                  const std::vector<bool>& is_integer, std::size_t start) {
  constexpr std::string_view encoded =
      "%-._~0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  std::vector<PatternStep> steps;
  for (std::size_t slot = 0; slot < texts.size(); ++slot) {
    for (const char& character : std::string_view(texts[slot]).substr(slot == 0 ? start : 0)) {
      steps.emplace_back(std::string_view(&character, 1), false);
    }
    if (slot < is_integer.size()) {
      const bool encodes_sign = texts[slot + 1].starts_with('-');
      steps.emplace_back(!is_integer[slot] ? encoded
                         : encodes_sign    ? "%D0123456789"
                                           : "-0123456789",
                         true);
    }
  }
  return steps;
}

}  // namespace

std::string whole_text_of(const Term& resource) {
  return resource.is_blank_node() ? "_:" + resource.value() : resource.value();
}

IriPattern::IriPattern(std::string_view text, std::vector<std::string>& columns) : texts_{} {
  const std::string quoted = "its pattern " + Term::literal(std::string(text)).to_string();
  columns.clear();
  for (std::size_t start = 0; (start = text.find("%%")) != std::string::npos;) {
    const std::size_t end = text.find("%%", start + 2);
    if (end == std::string::npos) {
      throw RequestError(quoted + " has a %% that is not closed");
    }
    texts_.emplace_back(text.substr(0, start));
    columns.emplace_back(text.substr(start + 2, end - start - 2));
    text.remove_prefix(end + 2);
  }
  texts_.emplace_back(text);
  is_integer_.assign(columns.size(), false);
  if (columns.empty()) {
    throw RequestError(quoted + " is not invertible: it has no %%column%%");
  }
  const auto has_forbidden = [](const std::string& part) {
    return rdf::find_forbidden_in_iri(part) < part.size();
  };
  if (texts_ != IriPattern().texts_ &&
      (!rdf::is_absolute_iri(texts_.front()) || std::ranges::any_of(texts_, has_forbidden))) {
    throw RequestError(quoted + " does not make absolute IRIs");
  }
}

void IriPattern::set_integers(std::vector<bool> is_integer) {
  is_integer_ = std::move(is_integer);
  for (std::size_t slot = 0; slot + 1 < is_integer_.size(); ++slot) {
    const char separator = texts_[slot + 1].empty() ? '0' : texts_[slot + 1].front();
    if (rdf::is_digit(separator) || separator == '%' ||
        (!is_integer_[slot] && separator >= 'A' && separator <= 'F')) {
      throw RequestError(
          "its pattern is not invertible: one cannot tell where a value ends; put a / between "
          "them");
    }
  }
}

bool IriPattern::is_plain() const {
  const auto encodes_sign = [](const std::string& text) { return text.starts_with('-'); };
  return is_whole() || (std::ranges::count(is_integer_, false) == 0 &&
                        std::ranges::none_of(texts_, encodes_sign));
}

void IriPattern::append_value(std::string& iri, std::size_t slot, std::string_view value) const {
  if (slot + 1 < is_integer_.size()) {
    const char separator = texts_[slot + 1].front();
    for (std::size_t found = 0; (found = value.find(separator)) != std::string::npos;) {
      rdf::append_percent_encoded(iri, value.substr(0, found));
      iri += fmt::format("%{:02X}", static_cast<unsigned char>(separator));
      value.remove_prefix(found + 1);
    }
  }
  rdf::append_percent_encoded(iri, value);
}

Term IriPattern::term_of(std::span<std::string> values) const {
  if (is_whole()) {
    return values[0].starts_with("_:") ? Term::blank_node(values[0].substr(2))
                                       : Term::iri(std::move(values[0]));
  }
  constexpr std::size_t usual_rest = 32;
  std::string iri;
  iri.reserve(texts_.front().size() + usual_rest);
  iri += texts_.front();
  for (std::size_t slot = 0; slot < values.size(); ++slot) {
    append_value(iri, slot, values[slot]);
    iri += texts_[slot + 1];
  }
  return Term::iri(std::move(iri));
}

std::optional<std::vector<std::string>> IriPattern::values_of(const Term& term) const {
  if (is_whole() && (term.is_iri() || term.is_blank_node())) {
    return std::vector{whole_text_of(term)};
  }
  std::string_view rest = term.value();
  if (!term.is_iri() || !rdf::take_prefix(rest, texts_.front())) {
    return std::nullopt;
  }
  std::vector<std::string> values;
  for (std::size_t slot = 0; slot < is_integer_.size(); ++slot) {
    const std::string& after = texts_[slot + 1];
    const std::string_view encoded = rest.substr(
        0, slot + 1 < is_integer_.size() ? rest.find(after.front()) : rest.size() - after.size());
    rest.remove_prefix(encoded.size());
    // Only one spelling of a value is the row's IRI.
    std::string again;
    append_value(again, slot, values.emplace_back(rdf::percent_decoded(encoded)));
    if (again != encoded || !rdf::take_prefix(rest, after)) {
      return std::nullopt;
    }
  }
  return values;
}

/// Searches the product of the two patterns, as automata, for a way to both their ends.
bool IriPattern::may_overlap(const IriPattern& other) const {
  if (is_whole() || other.is_whole()) {
    return true;
  }
  const std::size_t start = std::min(texts_.front().size(), other.texts_.front().size());
  if (texts_.front().compare(0, start, other.texts_.front(), 0, start) != 0) {
    return false;
  }
  const std::vector<PatternStep> left = steps_of(texts_, is_integer_, start);
  const std::vector<PatternStep> right = steps_of(other.texts_, other.is_integer_, start);
  // Every move goes forward, so the least state can be dropped once it is followed.
  for (std::set<std::pair<std::size_t, std::size_t>> states{{0, 0}}; !states.empty();
       states.erase(states.begin())) {
    const auto [here, there] = *states.begin();
    if (here == left.size() && there == right.size()) {
      return true;
    }
    if (here < left.size() && left[here].repeats) {
      states.emplace(here + 1, there);
    }
    if (there < right.size() && right[there].repeats) {
      states.emplace(here, there + 1);
    }
    if (here < left.size() && there < right.size() &&
        (left[here].characters & right[there].characters).any()) {
      states.emplace(here + (left[here].repeats ? 0 : 1), there + (right[there].repeats ? 0 : 1));
    }
  }
  return false;
}

}  // namespace quadrille::mapped
