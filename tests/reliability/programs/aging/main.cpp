// Updates a store at random, and compares its size and its queries with those of a fresh load.
//   reliability_aging DATA UPDATES FOLDER QUERY...
// It makes two stores in FOLDER.

#include <algorithm>
#include <cmath>
#include <ctime>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <limits>

#include "quadrille/store.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

/// Random changes that keep the data's shape and, roughly, its size.
class RandomUpdates {
 public:
  explicit RandomUpdates(const Store& store) {
    for (const Quad& quad : store.find()) {
      present_.push_back(quad);
      objects_[quad.predicate.value()].push_back(quad.object);
    }
  }

  /// Commits transactions of 1 to 10,000 updates, as many of each order of magnitude.
  std::uint64_t apply(Store& store, std::uint64_t updates) {
    std::uint64_t transactions = 0;
    for (; updates > 0; ++transactions) {
      Transaction transaction = store.begin();
      const double magnitude = static_cast<double>(random_.below(4001)) / 1000;
      for (auto size = std::lround(std::pow(10, magnitude)); size > 0 && updates > 0; --size) {
        update(transaction);
        --updates;
      }
      transaction.commit();
    }
    return transactions;
  }

 private:
  /// A quarter remove a statement, a quarter put one back, and half replace an object.
  void update(Transaction& transaction) {
    const std::uint64_t choice = random_.below(4);
    if (choice == 0) {
      transaction.remove(move_one(present_, absent_));
    } else if (choice == 1 && !absent_.empty()) {
      transaction.insert(move_one(absent_, present_));
    } else {
      Quad& quad = present_[random_.below(present_.size())];
      transaction.remove(quad);
      quad.object = random_.pick(objects_[quad.predicate.value()]);
      if (quad.object == Term::literal(quad.object.value()) && random_.one_in(2)) {
        quad.object = Term::literal(quad.object.value() + std::to_string(random_.below(1000)));
      }
      transaction.insert(quad);
    }
  }

  const Quad& move_one(std::vector<Quad>& from, std::vector<Quad>& to) {
    std::swap(from[random_.below(from.size())], from.back());
    to.push_back(std::move(from.back()));
    from.pop_back();
    return to.back();
  }

  Random random_{1};
  std::vector<Quad> present_;
  std::vector<Quad> absent_;
  std::map<std::string, std::vector<Term>> objects_;  // By predicate.
};

/// The least CPU time of five runs.
double query_milliseconds(const Store& store, const std::string& file) {
  const Query query(read_text(Input::file(file)));
  double least = std::numeric_limits<double>::max();
  for (int run = 0; run < 5; ++run) {
    const std::clock_t start = std::clock();
    static_cast<void>(store.snapshot().analyze(query));
    least = std::min(least, 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return least;
}

void print_row(const std::string& name, double aged, double fresh) {
  std::cout << std::fixed << std::setprecision(2) << "| " << name << " | " << aged << " | " << fresh
            << " | " << aged / fresh << " |\n";
}

void age(const std::filesystem::path& data, std::uint64_t updates,
         const std::filesystem::path& folder) {
  Store store = Store::open(folder / "aged");
  store.load(data);
  const std::uint64_t transactions = RandomUpdates(store).apply(store, updates);
  std::cout << updates << " updates in " << transactions << " transactions leave "
            << store.info().quads << " statements, and " << store.info().bytes
            << " bytes before closing\n";
  std::ofstream dump(folder / "aged.nq");
  store.find().write(dump, RdfFormat::nquads);
  dump.close();
  Store::open(folder / "fresh").load(folder / "aged.nq");
}

void compare(const std::filesystem::path& folder, std::span<const std::string> queries) {
  const StoreOptions options{.mode = OpenMode::read_only, .threads = 1};
  const Store aged = Store::open(folder / "aged", options);
  const Store fresh = Store::open(folder / "fresh", options);
  std::cout << "| | Updated | Fresh | Ratio |\n| --- | ---: | ---: | ---: |\n";
  print_row("Size, MB", static_cast<double>(aged.info().bytes) / 1e6,
            static_cast<double>(fresh.info().bytes) / 1e6);
  double aged_total = 0;
  double fresh_total = 0;
  for (const std::string& file : queries) {
    const double aged_time = query_milliseconds(aged, file);
    const double fresh_time = query_milliseconds(fresh, file);
    print_row(std::filesystem::path(file).stem(), aged_time, fresh_time);
    aged_total += aged_time;
    fresh_total += fresh_time;
  }
  print_row("All queries, ms of CPU", aged_total, fresh_total);
}

}  // namespace
}  // namespace quadrille::testing

int main(int count, char** words) {
  using namespace quadrille::testing;
  const std::vector<std::string> arguments(words + 1, words + count);
  try {
    const std::filesystem::path folder = arguments.at(2);
    const auto queries = std::span(arguments).subspan(3);
    age(arguments[0], std::stoull(arguments[1]), folder);
    compare(folder, queries);
    std::cout << "After optimize:\n";
    quadrille::Store::open(folder / "aged").optimize();
    compare(folder, queries);
  } catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
  }
}
