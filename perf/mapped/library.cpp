#include "perf/mapped/library.hpp"

#include <fmt/core.h>

namespace quadrille::perf::library {
namespace {

std::string numbers_below(std::int64_t count) {
  return fmt::format(
      "WITH RECURSIVE numbers(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < "
      "{}) ",
      count);
}

}  // namespace

void create(PlainClient& client, std::int64_t books) {
  const std::int64_t publishers = books / books_per_publisher;
  client.run("CREATE TABLE publisher (id INTEGER PRIMARY KEY, name TEXT NOT NULL, city TEXT)");
  client.run(
      "CREATE TABLE author (id INTEGER PRIMARY KEY, name TEXT NOT NULL, email TEXT, born INTEGER, "
      "country TEXT, website TEXT, publisher INTEGER REFERENCES publisher)");
  client.run(
      "CREATE TABLE book (id INTEGER PRIMARY KEY, title TEXT NOT NULL, subtitle TEXT, isbn TEXT, "
      "year INTEGER, pages INTEGER, edition INTEGER, language TEXT, shelf TEXT, acquired DATE, "
      "publisher INTEGER REFERENCES publisher)");
  client.run(
      "CREATE TABLE wrote (book INTEGER REFERENCES book, author INTEGER REFERENCES author, "
      "PRIMARY KEY (book, author))");
  client.run(numbers_below(publishers) +
             "INSERT INTO publisher SELECT n, 'Publisher ' || n, 'City ' || (n % 50) FROM numbers");
  client.run(
      numbers_below(books / 4) +
      fmt::format("INSERT INTO author SELECT n, 'Author ' || n, 'author' || n || '@example.org', "
                  "1900 + n % 100, 'Country ' || (n % 40), NULL, n % {} FROM numbers",
                  publishers));
  client.run(
      numbers_below(books) +
      fmt::format(
          "INSERT INTO book SELECT n, 'The history of subject ' || n, 'Volume ' || (n % 7), '978-' "
          "|| n, "
          "1950 + n % 73, 100 + n % 500, 1 + n % 3, 'English', 'Shelf ' || (n % 900), "
          "'2020-02-20', "
          "n % {} FROM numbers",
          publishers));
  client.run(fmt::format("INSERT INTO wrote SELECT id, id % {} FROM book", books / 4));
  for (const char* statement : {"CREATE INDEX book_by_publisher ON book (publisher)",
                                "CREATE INDEX author_by_publisher ON author (publisher)",
                                "CREATE INDEX wrote_by_author ON wrote (author)", "ANALYZE"}) {
    client.run(statement);
  }
}

void drop(PlainClient& client) {
  for (const char* table : {"wrote", "book", "author", "publisher"}) {
    client.run(std::string("DROP TABLE ") + table);
  }
}

std::vector<Request> queries() {
  return {
      {"s p o",
       "SELECT * { <book/$1> book:language 'English' }",
       {"SELECT 1 FROM book WHERE id = $1 AND language = 'English'"}},
      {"s p ?", "SELECT * { <book/$1> book:title ?o }", {"SELECT title FROM book WHERE id = $1"}},
      {"s ? o",
       "SELECT * { <book/$1> ?p 'English' }",
       {"SELECT title = 'English', subtitle = 'English', isbn = 'English', language = 'English', "
        "shelf = 'English' FROM book WHERE id = $1"}},
      {"s ? ? (subject look-up)",
       "SELECT * { <book/$1> ?p ?o }",
       {"SELECT b.*, w.author FROM book b LEFT JOIN wrote w ON w.book = b.id WHERE b.id = $1"}},
      {"? p o",
       "SELECT * { ?s book:publisher <publisher/$1> }",
       {"SELECT id FROM book WHERE publisher = $1"}},
      {"? p ?", "SELECT * { ?s book:title ?o } LIMIT 50", {"SELECT id, title FROM book LIMIT 50"}},
      {"? ? o",
       "SELECT * { ?s ?p <publisher/$1> }",
       {"SELECT 'author', id FROM author WHERE publisher = $1 UNION ALL SELECT 'book', id FROM "
        "book WHERE publisher = $1"}},
      {"? ? ?", "SELECT * { ?s ?p ?o } LIMIT 50", {"SELECT * FROM author LIMIT 8"}},
      {"star of one book",
       "SELECT * { <book/$1> book:title ?title ; book:year ?year ; book:pages ?pages }",
       {"SELECT title, year, pages FROM book WHERE id = $1"}},
      {"star with a filter",
       "SELECT * { ?book book:publisher <publisher/$1> ; book:title ?title ; book:year ?year ; "
       "book:pages ?pages FILTER(?year > 1970) }",
       {"SELECT id, title, year, pages FROM book WHERE publisher = $1 AND year > 1970"}}};
}

std::vector<Request> writes() {
  const std::string link = "<book/1> <wrote> <author/$1>";
  const std::string author =
      "<author/900000$1> a <author> ; author:id 900000$1 ; author:name 'New' ; author:email "
      "'new@example.org' ; "
      "author:born 1980 ; author:country 'Peru' ; author:website 'example.org' ; author:publisher "
      "<publisher/1>";
  const std::string book =
      "<book/900000$1> a <book> ; book:id 900000$1 ; book:title 'New' ; book:subtitle 'Old' ; "
      "book:isbn '978' ; "
      "book:year 2020 ; book:pages 200 ; book:edition 1 ; book:language 'English' ; book:shelf "
      "'Top' ; "
      "book:acquired '2021-01-01'^^xsd:date ; book:publisher <publisher/1> ; <wrote> <author/1>";
  const std::string fresh = "CAST('900000' || $1 AS INTEGER)";
  return {
      {"insert 1", "INSERT DATA { " + link + " }", {"INSERT INTO wrote VALUES (1, $1)"}},
      {"delete 1",
       "DELETE DATA { " + link + " }",
       {"DELETE FROM wrote WHERE book = 1 AND author = $1"}},
      {"insert 8",
       "INSERT DATA { " + author + " }",
       {"INSERT INTO author VALUES (" + fresh +
        ", 'New', 'new@example.org', 1980, 'Peru', 'example.org', 1)"}},
      {"delete 8", "DELETE DATA { " + author + " }", {"DELETE FROM author WHERE id = " + fresh}},
      {"insert 13",
       "INSERT DATA { " + book + " }",
       {"BEGIN",
        "INSERT INTO book VALUES (" + fresh +
            ", 'New', 'Old', '978', 2020, 200, 1, 'English', 'Top', '2021-01-01', 1)",
        "INSERT INTO wrote VALUES (" + fresh + ", 1)", "COMMIT"}},
      {"delete 13",
       "DELETE DATA { " + book + " }",
       {"BEGIN", "DELETE FROM wrote WHERE book = " + fresh, "DELETE FROM book WHERE id = " + fresh,
        "COMMIT"}}};
}

}  // namespace quadrille::perf::library
