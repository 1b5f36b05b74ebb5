#include "datasets/irregular.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "datasets/encyclopedia.hpp"

namespace quadrille::datasets {
namespace {

/// The first places, which lie in no other.
std::int64_t country_count(const Encyclopedia& graph) {
  return std::min<std::int64_t>(200, graph.places.count / 10);
}

/// Someone of the same community. Communities are runs of 8 to 64 people, and because their
/// members link to each other, they are full of triangles.
std::int64_t draw_neighbour(Encyclopedia& graph, std::int64_t person) {
  const std::int64_t size = std::int64_t{8} << ((person - 1) / 64 % 4);
  const std::int64_t first = (person - 1) / size * size + 1;
  return graph.random().uniform({first, std::min(first + size - 1, graph.people.count)});
}

void write_acquaintances(Encyclopedia& graph, std::int64_t person) {
  Random& random = graph.random();
  // The famous know many.
  const std::int64_t count =
      random.zipf(16) - 1 + std::min<std::int64_t>(graph.people.count / 20, 2000) / person;
  std::vector<std::int64_t> known;
  for (std::int64_t index = 0; index < count; ++index) {
    if (index >= 16 || random.chance(10)) {
      known.push_back(random.uniform({1, graph.people.count}));
    } else {
      known.push_back(random.chance(15) ? random.zipf(graph.people.count)
                                        : draw_neighbour(graph, person));
    }
  }
  std::erase(known, person);
  graph.link_all("knows", "Person", known);
}

void write_person(Encyclopedia& graph, std::int64_t person) {
  Random& random = graph.random();
  if (random.chance(85)) {
    graph.link("gender", "Gender", random.zipf(3));
  }
  if (random.chance(75)) {
    graph.date("born", {1600, 1949});
  }
  if (random.chance(35)) {
    graph.date("died", {1950, 2024});
  }
  if (random.chance(55)) {
    graph.link_popular("birthPlace", graph.places);
  }
  if (random.chance(60)) {
    graph.link_popular("citizenOf", {"Place", country_count(graph)}, random.chance(10) ? 2 : 1);
  }
  if (random.chance(70)) {
    graph.link_popular("occupation", {"Occupation", 2000}, random.zipf(4));
  }
  if (random.chance(30)) {
    graph.link_popular("employer", graph.organisations, random.zipf(3));
  }
  if (random.chance(8)) {
    graph.decimal("height", {140, 210});
  }
  write_acquaintances(graph, person);
}

void write_citations(Encyclopedia& graph, std::int64_t work) {
  Random& random = graph.random();
  std::vector<std::int64_t> cited(random.zipf(24) - 1);
  for (std::int64_t& earlier : cited) {
    // A classic, or something recent.
    earlier = random.chance(35) ? random.zipf(work - 1) : work - random.zipf(work - 1);
  }
  graph.link_all("cites", "Work", cited);
}

void write_work(Encyclopedia& graph, std::int64_t work) {
  Random& random = graph.random();
  if (random.chance(85)) {
    const std::int64_t lead = random.chance(15) ? random.zipf(graph.people.count)
                                                : random.uniform({1, graph.people.count});
    std::vector<std::int64_t> authors = {lead};
    while (random.chance(45)) {
      authors.push_back(draw_neighbour(graph, lead));
    }
    graph.link_all("author", "Person", authors);
  }
  if (random.chance(85)) {
    graph.date("published", {1800, 2024});
  }
  if (random.chance(40)) {
    graph.link_popular("publisher", graph.organisations);
  }
  if (random.chance(35)) {
    graph.link_popular("topic", random.chance(50) ? graph.taxa : graph.places, random.zipf(3));
  }
  if (random.chance(30)) {
    graph.integer("pages", random.zipf(1500));
  }
  if (work > 1 && random.chance(60)) {
    write_citations(graph, work);
  }
  // Every tenth work belongs to a series of 500, the first of which starts with kb:Work1.
  if (work % 10 == 1 && work % 5000 != 1) {
    graph.link("follows", "Work", work - 10);
  }
}

void write_place(Encyclopedia& graph, std::int64_t place) {
  Random& random = graph.random();
  const std::int64_t countries = country_count(graph);
  if (place > countries) {
    const bool is_region = place <= 5 * countries;
    graph.link("locatedIn", "Place",
               is_region ? random.zipf(countries) : random.uniform({place / 5, place / 2}));
  }
  if (random.chance(80)) {
    graph.floating("latitude", {-60'000'000, 75'000'000});
    graph.floating("longitude", {-180'000'000, 180'000'000});
  }
  if (random.chance(55)) {
    graph.integer("population", 50 * random.zipf(200'000));
  }
  if (random.chance(30)) {
    graph.decimal("area", {10, 5'000'000});
  }
  std::vector<std::int64_t> neighbours;
  while (random.chance(55)) {
    neighbours.push_back(1 + (place + random.uniform({0, 4})) % graph.places.count);
  }
  graph.link_all("borders", "Place", neighbours);
}

void write_organisation(Encyclopedia& graph, std::int64_t organisation) {
  Random& random = graph.random();
  if (random.chance(75)) {
    graph.link_popular("headquarters", graph.places);
  }
  if (random.chance(55)) {
    graph.date("founded", {1700, 2024});
  }
  if (random.chance(25)) {
    graph.integer("employees", random.zipf(500'000));
  }
  if (random.chance(20)) {
    graph.link_popular("founder", graph.people, random.zipf(3));
  }
  if (organisation > 1 && random.chance(35)) {
    graph.link("partOf", "Organisation", random.zipf(organisation - 1));
  }
}

void write_taxon(Encyclopedia& graph, std::int64_t taxon) {
  Random& random = graph.random();
  graph.link("rank", "Rank", random.zipf(30));
  if (taxon > 1) {
    // One tree, some forty levels deep at 100,000 taxa.
    graph.link("parentTaxon", "Taxon", random.uniform({(taxon + 1) / 2, taxon - 1}));
  }
}

struct EntitySeries {
  const EntityKind* kind;
  void (*write)(Encyclopedia& graph, std::int64_t number);
  std::int64_t written = 0;
};

}  // namespace

std::uint64_t generate_irregular(const IrregularOptions& options, const TextSink& sink) {
  if (options.triples < irregular_triples.low || options.triples > irregular_triples.high) {
    throw std::invalid_argument("the number of triples must be from " +
                                std::to_string(irregular_triples.low) + " to " +
                                std::to_string(irregular_triples.high));
  }
  Encyclopedia graph(options, sink);
  auto all_series = std::to_array<EntitySeries>({{&graph.people, write_person},
                                                 {&graph.works, write_work},
                                                 {&graph.places, write_place},
                                                 {&graph.organisations, write_organisation},
                                                 {&graph.taxa, write_taxon}});
  for (const EntitySeries& series : all_series) {
    graph.write_classes(*series.kind);
  }
  // The kinds are interleaved, as in a dump that grew by edits. None has more than the people.
  const std::int64_t rounds = graph.people.count;
  for (std::int64_t round = 1; round <= rounds; ++round) {
    for (EntitySeries& series : all_series) {
      if (series.written < series.kind->count * round / rounds) {
        graph.begin_entity(*series.kind, ++series.written);
        series.write(graph, series.written);
      }
    }
  }
  return graph.writer().finish();
}

}  // namespace quadrille::datasets
