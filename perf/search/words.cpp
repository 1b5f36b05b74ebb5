#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

#include <fmt/core.h>

#include "apps/allocator/allocator.hpp"
#include "perf/output_file.hpp"
#include "perf/stopwatch.hpp"
#include "perf/verbs.hpp"
#include "quadrille/error.hpp"
#include "quadrille/search.hpp"

namespace quadrille::perf {
namespace {

constexpr std::string_view review_text = "http://purl.org/stuff/rev#text";

/// The first words of reviews at even steps, so that common words come as often as they are used.
std::set<std::string> sample_words(const Snapshot& snapshot, std::size_t count) {
  std::set<std::string> words;
  Quads reviews = snapshot.find({.predicate = Term::iri(std::string(review_text))});
  const std::uint64_t step =
      1 + snapshot.count({.predicate = Term::iri(std::string(review_text))}) / count;
  for (std::uint64_t number = 0; const std::optional<Quad> review = reviews.next(); ++number) {
    if (std::string word;
        number % step == 0 && std::istringstream(review->object.value()) >> word) {
      words.insert(word);
    }
  }
  if (words.empty()) {
    throw RequestError("the store has no reviews; load a generated shop");
  }
  return words;
}

}  // namespace

void WordsVerb::run(const StoreOptions& options) const {
  allocator::tune(options.memory.has_value());
  StoreOptions existing = options;
  existing.mode = OpenMode::read_write;
  Store shop = Store::open(store, existing);
  const std::set<std::string> words = sample_words(shop.snapshot(), 12);
  if (!search::text_index_of(shop.snapshot())) {
    const std::uint64_t bytes = shop.info().bytes;
    const double seconds =
        seconds_for([&] { search::index_text(shop, {{Term::iri(std::string(review_text))}}); });
    OutputFile("-").write(
        fmt::format("Indexed the reviews in {:.1f} s; the store grew from {} to {} MB.\n\n",
                    seconds, bytes / 1'000'000, shop.info().bytes / 1'000'000));
  }
  const Snapshot snapshot = shop.snapshot();
  const auto time = [&](std::string_view function, const std::string& word, std::int64_t& rows) {
    const std::string query =
        fmt::format("SELECT ?review {{ ?review <{}> ?text FILTER {}(?text, {}) }}", review_text,
                    function, Term::literal(word).to_string());
    std::vector<double> seconds(5);
    std::ranges::generate(seconds, [&] {
      return seconds_for([&] { rows = std::ranges::distance(snapshot.select(query)); });
    });
    return median(seconds);
  };
  OutputFile("-").write(
      "| Word | Reviews | qd:matchText, ms | Reviews | CONTAINS, ms | Ratio |\n| --- | --- | --- | "
      "--- | --- | --- |\n");
  double logarithms = 0;
  for (const std::string& word : words) {
    std::int64_t matching = 0;
    std::int64_t containing = 0;
    const double indexed = time("qd:matchText", word, matching);
    const double scanned = time("CONTAINS", word, containing);
    logarithms += std::log(scanned / indexed);
    OutputFile("-").write(fmt::format("| {} | {} | {:.2f} | {} | {:.1f} | {:.0f} |\n", word,
                                      matching, indexed * 1e3, containing, scanned * 1e3,
                                      scanned / indexed));
  }
  OutputFile("-").write(fmt::format("| Geometric mean | | | | | {:.0f} |\n",
                                    std::exp(logarithms / static_cast<double>(words.size()))));
}

}  // namespace quadrille::perf
