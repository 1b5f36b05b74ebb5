#pragma once

#include <string>
#include <vector>

#include "perf/mapped/plain_client.hpp"

// A relational database of books, and requests to it in SPARQL and in SQL. Its mapping is the one
// that `quadrille map` writes.
namespace quadrille::perf::library {

inline constexpr std::int64_t books_per_publisher = 100;

/// Makes the tables, which must not exist.
void create(PlainClient& client, std::int64_t books);
void drop(PlainClient& client);

struct Request {
  std::string name;
  /// `$1` stands for the number of a book or a publisher, or for a new one. In SQL it is a
  /// parameter.
  std::string sparql;
  std::vector<std::string> sql;
};

/// The eight triple patterns, and two stars.
std::vector<Request> queries();
/// Each is followed by the one that undoes it.
std::vector<Request> writes();

}  // namespace quadrille::perf::library
