#include "quadrille/mapped.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include <fmt/core.h>

#include "apps/allocator/allocator.hpp"
#include "perf/mapped/library.hpp"
#include "perf/output_file.hpp"
#include "perf/stopwatch.hpp"
#include "perf/verbs.hpp"
#include "quadrille/error.hpp"

namespace quadrille::perf {
namespace {

using Preparation = PlainClient::Preparation;

/// Times the same requests through the mapping and in SQL, by turns.
class MappedComparison {
 public:
  MappedComparison(Store store, PlainClient& client, std::int64_t publishers, int repeats)
      : store_(std::move(store)), client_(client), publishers_(publishers), repeats_(repeats) {
    const std::string base = mapped::MapOptions().base;
    options_.parse = {.base = base,
                      .prefixes = {{"book", base + "book#"}, {"author", base + "author#"}}};
  }

  /// Each round runs the requests in order, so that one can undo another.
  void compare(std::span<const library::Request> requests) {
    std::vector<std::array<std::vector<double>, 3>> seconds(requests.size());
    // A way goes on for a while, as it would in a program, but none has a stretch of time to
    // itself.
    constexpr int run_length = 20;
    for (int round = 0; round < 3 * repeats_; ++round) {
      const std::size_t way = round / run_length % 3;
      const std::string number = std::to_string(2 + std::int64_t{round} * 7919 % (publishers_ - 2));
      for (std::size_t index = 0; index < requests.size(); ++index) {
        seconds[index].at(way).push_back(
            way == 0 ? time_sparql(requests[index], number)
                     : time_sql(requests[index], number,
                                way == 1 ? Preparation::each_time : Preparation::once));
      }
    }
    for (std::size_t index = 0; index < requests.size(); ++index) {
      const auto microseconds = [&](std::size_t way) {
        return median(seconds[index].at(way)) * 1e6;
      };
      OutputFile("-").write(fmt::format("| {} | {:.1f} | {:.1f} | {:.2f} | {:.1f} | {:.2f} |\n",
                                        requests[index].name, microseconds(0), microseconds(1),
                                        microseconds(0) / microseconds(1), microseconds(2),
                                        microseconds(0) / microseconds(2)));
    }
  }

 private:
  double time_sparql(const library::Request& request, const std::string& number) {
    std::string text = request.sparql;
    for (std::size_t found = 0; (found = text.find("$1")) != std::string::npos;) {
      text.replace(found, 2, number);
    }
    return seconds_for([&] {
      if (!text.starts_with("SELECT")) {
        store_.update(text, options_);
      } else if (std::ranges::distance(store_.select(text, options_)) == 0) {
        throw std::runtime_error("there is no answer to " + text);
      }
    });
  }

  double time_sql(const library::Request& request, const std::string& number,
                  Preparation preparation) {
    return seconds_for([&] {
      for (const std::string& statement : request.sql) {
        if (client_.run(statement, {&number, 1}, preparation) == 0 &&
            statement.starts_with("SELECT")) {
          throw std::runtime_error("there is no answer to " + statement);
        }
      }
    });
  }

  Store store_;
  PlainClient& client_;
  std::int64_t publishers_;
  int repeats_;
  QueryOptions options_;
};

std::vector<library::Request> chosen_queries(const std::string& only) {
  std::vector<library::Request> queries = library::queries();
  if (only.empty()) {
    return queries;
  }
  std::string names;
  for (const library::Request& query : queries) {
    if (query.name == only) {
      return {query};
    }
    names += "\n  " + query.name;
  }
  throw RequestError("there is no query called " + only + ", only:" + names);
}

}  // namespace

void MappedVerb::run(const StoreOptions& options) const {
  allocator::tune(options.memory.has_value());
  if (!mapped::is_address(database)) {
    throw std::invalid_argument("--database takes sqlite:FILE or postgresql://...");
  }
  const std::vector<library::Request> queries = chosen_queries(only);
  const std::unique_ptr<PlainClient> client = plain_client(database);
  library::create(*client, books);
  std::ostringstream mapping;
  mapped::write_mapping(database, mapping);
  MappedComparison comparison(
      mapped::open(database, Input::text(mapping.str(), "the mapping"), options), *client,
      books / library::books_per_publisher, repeats);
  OutputFile("-").write("| Request | SPARQL, µs | SQL, µs | Ratio | Prepared SQL, µs | Ratio |\n");
  OutputFile("-").write("| --- | --- | --- | --- | --- | --- |\n");
  for (const library::Request& query : queries) {
    comparison.compare({&query, 1});
  }
  if (only.empty()) {
    comparison.compare(library::writes());
  }
  library::drop(*client);
}

}  // namespace quadrille::perf
