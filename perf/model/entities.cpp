#include <iterator>

#include <fmt/format.h>

#include "perf/harness/measurement.hpp"
#include "perf/output_file.hpp"
#include "perf/stopwatch.hpp"
#include "perf/verbs.hpp"
#include "quadrille/model.hpp"

namespace quadrille::perf {

struct Company {
  std::int64_t id = 0;
  std::string label;
  std::optional<int> founded;
  int locations = 0;
  Company* owner = nullptr;
};

}  // namespace quadrille::perf

template <>
struct quadrille::model::Mapping<quadrille::perf::Company> {
  using Company = perf::Company;
  static constexpr std::string_view rdf_class = "http://example.org/Company";
  static constexpr auto iri = iri_template("http://example.org/company/{}", &Company::id);
  static constexpr std::tuple members{
      member(&Company::label, "http://example.org/label").language("en"),
      member(&Company::founded, "http://example.org/founded").datatype(xsd::g_year),
      member(&Company::locations, "http://example.org/locations"),
      member(&Company::owner, "http://example.org/owner")};
};

namespace quadrille::perf {
namespace {

constexpr std::string_view select_of_companies = R"(PREFIX : <http://example.org/>
    SELECT * {
      ?company a :Company ; :label ?label ; :locations ?locations
      OPTIONAL { ?company :founded ?founded }
      OPTIONAL { ?company :owner ?owner }
    })";

Store store_of_companies(std::int64_t count, const StoreOptions& options) {
  Store store = Store::in_memory(options);
  Transaction transaction = store.begin();
  model::EntityManager entities(transaction);
  std::vector<Company*> companies;
  for (std::int64_t id = 0; id < count; ++id) {
    companies.push_back(&entities.persist(
        Company{.id = id,
                .label = fmt::format("Company number {}", id),
                .founded = id % 10 == 0 ? std::nullopt : std::optional<int>(1800 + id % 220),
                .locations = static_cast<int>(id % 40'000),
                .owner = id % 2 == 0 ? nullptr : companies[id / 3]}));
  }
  entities.commit();
  store.optimize();
  return store;
}

std::vector<Solution> all_rows(const Snapshot& snapshot) {
  std::vector<Solution> rows;
  Solutions solutions = snapshot.select(select_of_companies);
  while (std::optional<Solution> row = solutions.next()) {
    rows.push_back(std::move(*row));
  }
  return rows;
}

}  // namespace

void EntitiesVerb::run(const StoreOptions& options) const {
  const Snapshot snapshot = store_of_companies(count, options).snapshot();
  const auto seconds_to_get_all = [&](const auto& get) {
    return seconds_for([&] {
      if (const std::size_t found = get(); std::cmp_not_equal(found, count)) {
        throw std::runtime_error(fmt::format("found {} of {} companies", found, count));
      }
    });
  };

  std::vector<double> streamed;
  std::vector<double> kept;
  std::vector<double> loaded;
  constexpr int rounds = 15;
  for (int round = 0; round < rounds; ++round) {
    streamed.push_back(seconds_to_get_all(
        [&] { return std::ranges::distance(snapshot.select(select_of_companies)); }));
    kept.push_back(seconds_to_get_all([&] { return all_rows(snapshot).size(); }));
    loaded.push_back(
        seconds_to_get_all([&] { return model::EntityManager(snapshot).all<Company>().size(); }));
  }
  OutputFile("-").write(fmt::format(
      R"({{"entities": {}, "load": {:.6f}, "select_kept": {:.6f}, "select_streamed": {:.6f}}})"
      "\n",
      count, median(loaded), median(kept), median(streamed)));
}

}  // namespace quadrille::perf
