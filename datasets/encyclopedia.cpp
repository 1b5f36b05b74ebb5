#include "datasets/encyclopedia.hpp"

#include <algorithm>
#include <array>
#include <string>

namespace quadrille::datasets {
namespace {

constexpr Namespace kb{"kb", "http://example.org/kb/"};
constexpr std::array encyclopedia_namespaces = {rdf, rdfs, xsd, kb};

constexpr std::int64_t rare_properties = 5000;
/// The measured average, classes included.
constexpr std::int64_t triples_per_hundred_entities = 1475;

EntityKind entity_kind(std::string_view name, std::int64_t percent, std::int64_t triples) {
  const std::int64_t count = triples * percent / triples_per_hundred_entities;
  return {name, count, 4 + count / 100};
}

std::string numbered(std::string_view kind, std::int64_t number) {
  return std::string(kind) + std::to_string(number);
}

std::vector<std::int64_t> distinct(std::vector<std::int64_t> numbers) {
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  return numbers;
}

/// A number of units as a decimal numeral, with `places` digits after the point.
std::string with_point(std::int64_t units, std::size_t places) {
  std::string digits = std::to_string(std::abs(units));
  digits.insert(0, places + 1 - std::min(digits.size(), places + 1), '0');
  digits.insert(digits.size() - places, 1, '.');
  return units < 0 ? '-' + digits : digits;
}

}  // namespace

Encyclopedia::Encyclopedia(const IrregularOptions& options, const TextSink& sink)
    : people(entity_kind("Person", 35, options.triples)),
      works(entity_kind("Work", 35, options.triples)),
      places(entity_kind("Place", 10, options.triples)),
      organisations(entity_kind("Organisation", 8, options.triples)),
      taxa(entity_kind("Taxon", 12, options.triples)),
      seed_(options.seed),
      random_(options.seed),
      writer_(options.syntax, encyclopedia_namespaces, sink) {}

void Encyclopedia::write_classes(const EntityKind& kind) {
  const std::string stem = std::string(kind.name) + "Class";
  for (std::int64_t number = 1; number <= kind.classes; ++number) {
    writer_.begin_subject({kb, numbered(stem, number)});
    writer_.link({rdf, "type"}, Name{rdfs, "Class"});
    write_labels();
    if (number == 1) {
      continue;
    }
    std::vector<std::int64_t> parents = {random_.uniform({(number + 2) / 3, number - 1})};
    if (random_.chance(15)) {
      parents.push_back(random_.zipf(number - 1));
    }
    for (const std::int64_t parent : distinct(parents)) {
      writer_.link({rdfs, "subClassOf"}, Name{kb, numbered(stem, parent)});
    }
  }
}

void Encyclopedia::begin_entity(const EntityKind& kind, std::int64_t number) {
  writer_.begin_subject({kb, numbered(kind.name, number)});
  std::vector<std::int64_t> classes;
  do {
    classes.push_back(random_.zipf(kind.classes));
  } while (random_.chance(20));
  classes = distinct(classes);
  for (const std::int64_t rdf_class : classes) {
    writer_.link({rdf, "type"}, Name{kb, numbered(std::string(kind.name) + "Class", rdf_class)});
  }
  write_labels();
  write_rare_properties(kind, classes);
}

void Encyclopedia::write_labels() {
  static constexpr auto percentages = std::to_array<WeightedText>(
      {{"en", 90}, {"de", 35}, {"fr", 30}, {"es", 20}, {"nl", 10}, {"sv", 5}, {"pt-br", 2}});
  std::string label(text_.words({1, 3}, random_));
  for (const auto& [language, percent] : percentages) {
    if (!random_.chance(percent)) {
      continue;
    }
    writer_.text({rdfs, "label"}, label, language);
    // Many names are the same in the next language.
    if (random_.chance(50)) {
      label = text_.words({1, 3}, random_);
    }
  }
  if (random_.chance(50)) {
    writer_.text({rdfs, "comment"}, text_.words({3, 12}, random_), "en");
  }
}

void Encyclopedia::write_rare_properties(const EntityKind& kind,
                                         const std::vector<std::int64_t>& classes) {
  constexpr int properties_of_a_class = 6;
  std::vector<std::int64_t> properties;
  for (const std::int64_t rdf_class : classes) {
    // A class's habits come from a stream of its own, so no table of them is kept.
    Random habits(seed_, (rdf_class << 16U) + (kind.name[0] << 8U) + kind.name[1]);
    for (int index = 0; index < properties_of_a_class; ++index) {
      const std::int64_t property = habits.zipf(rare_properties);
      if (random_.chance(habits.uniform({2, 80}))) {
        properties.push_back(property);
      }
    }
  }
  while (random_.chance(50)) {
    properties.push_back(random_.zipf(rare_properties));
  }
  for (const std::int64_t property : distinct(properties)) {
    write_rare_value(property);
  }
}

void Encyclopedia::write_rare_value(std::int64_t property) {
  const std::string name = numbered("p", property);
  const std::array kinds = {&people, &works, &places, &organisations, &taxa};
  switch (property % 8) {
    case 1:
    case 5:
      return link_popular(name, *kinds[property % kinds.size()], random_.zipf(3));
    case 2:
      return integer(name, random_.zipf(1'000'000));
    case 4:
      return date(name, {1500, 2024});
    case 6:
      return floating(name, {0, 1'000'000'000});
    case 0:
      return writer_.text({kb, name}, text_.words({1, 4}, random_));
    default:  // An identifier in some other catalogue.
      return writer_.text({kb, name}, numbered("id", random_.uniform({1, 999'999'999})));
  }
}

void Encyclopedia::link(std::string_view property, std::string_view kind, std::int64_t number) {
  writer_.link({kb, property}, Name{kb, numbered(kind, number)});
}

void Encyclopedia::link_all(std::string_view property, std::string_view kind,
                            std::vector<std::int64_t> numbers) {
  for (const std::int64_t number : distinct(std::move(numbers))) {
    link(property, kind, number);
  }
}

void Encyclopedia::link_popular(std::string_view property, const EntityKind& kind,
                                std::int64_t links) {
  std::vector<std::int64_t> numbers(links);
  for (std::int64_t& number : numbers) {
    number = random_.zipf(kind.count);
  }
  link_all(property, kind.name, std::move(numbers));
}

void Encyclopedia::integer(std::string_view property, std::int64_t value) {
  writer_.integer({kb, property}, value);
}

void Encyclopedia::decimal(std::string_view property, Range hundredths) {
  writer_.typed({kb, property}, with_point(random_.uniform(hundredths), 2), {xsd, "decimal"});
}

void Encyclopedia::floating(std::string_view property, Range millionths) {
  writer_.typed({kb, property}, with_point(random_.uniform(millionths), 6), {xsd, "double"});
}

void Encyclopedia::date(std::string_view property, Range years) {
  // More is known of recent times.
  const std::int64_t year = random_.bell(years.high, (years.high - years.low) / 3, years);
  const Day new_year = std::chrono::year(static_cast<int>(year)) / 1 / 1;
  writer_.date({kb, property}, new_year + std::chrono::days(random_.uniform({0, 364})));
}

}  // namespace quadrille::datasets
