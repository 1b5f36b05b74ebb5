#pragma once

#include <sstream>

#include "quadrille/mapped.hpp"
#include "tests/apps/program_test.hpp"
#include "tests/support/database.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {

inline std::multiset<std::string> dump_of(const Snapshot& snapshot) {
  std::ostringstream out;
  snapshot.find().write(out, RdfFormat::nquads);
  return lines_of(out.str());
}

/// Runs on SQLite and on PostgreSQL.
class MappedTest : public ProgramTest, public ::testing::WithParamInterface<DatabaseKind> {
 public:
  static constexpr std::string_view prefixes = R"(
      PREFIX : <http://example.org/> PREFIX r3m: <http://ontoaccess.org/r3m#> PREFIX qd: <urn:quadrille:>
      PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
  )";

  static constexpr std::string_view library_schema = R"(
      CREATE TABLE person (id INTEGER PRIMARY KEY, name TEXT, email TEXT UNIQUE, mentor INTEGER REFERENCES person);
      CREATE TABLE book (id INTEGER PRIMARY KEY, title TEXT NOT NULL, copies INTEGER, year INTEGER CHECK (year > 0),
                         editor INTEGER REFERENCES person, shelf TEXT DEFAULT 'new');
      CREATE TABLE book_author (book INTEGER REFERENCES book, author INTEGER REFERENCES person, PRIMARY KEY (book, author));
      INSERT INTO person VALUES (1, 'Ada', 'ada@example.org', NULL), (2, 'Bo', NULL, 1), (3, NULL, NULL, NULL);
      INSERT INTO book VALUES (1, 'Tides', 2, 1990, 1, 'A'), (2, 'Reefs', NULL, 2005, NULL, NULL), (3, 'Dunes', 1, NULL, 2, 'B');
      INSERT INTO book_author VALUES (1, 1), (1, 2), (2, 2);
  )";

  static constexpr std::string_view library_mapping = R"(
      [] a r3m:DatabaseMap ; r3m:uriPrefix "http://example.org/" .
      :books a r3m:TableMap ; r3m:hasTableName "book" ; r3m:mapsToClass :Book ; r3m:uriPattern "book%%id%%" ;
        r3m:hasAttribute [ r3m:hasAttributeName "id" ; r3m:hasConstraint [ a r3m:PrimaryKey ] ] ,
          [ r3m:hasAttributeName "title" ; r3m:mapsToDataProperty :label ] ,
          [ r3m:hasAttributeName "copies" ; r3m:mapsToDataProperty :copies ; r3m:hasConstraint [ a r3m:Default ; rdf:value 1 ] ] ,
          [ r3m:hasAttributeName "year" ; r3m:mapsToDataProperty :year ] ,
          [ r3m:hasAttributeName "shelf" ; r3m:mapsToDataProperty :shelf ] ,
          [ r3m:hasAttributeName "editor" ; r3m:mapsToObjectProperty :editor ] .
      :people a r3m:TableMap ; r3m:hasTableName "person" ; r3m:mapsToClass :Person ; r3m:uriPattern "person%%id%%" ;
        r3m:hasAttribute [ r3m:hasAttributeName "name" ; r3m:mapsToDataProperty :label ] ,
          [ r3m:hasAttributeName "email" ; r3m:mapsToDataProperty :email ] ,
          [ r3m:hasAttributeName "mentor" ; r3m:mapsToObjectProperty :mentor ;
            r3m:hasConstraint [ a r3m:ForeignKey ; r3m:references :people ] ] .
      [] a r3m:LinkTableMap ; r3m:hasTableName "book_author" ; r3m:mapsToObjectProperty :author ;
        r3m:hasSubjectAttribute [ r3m:hasAttributeName "book" ] ; r3m:hasObjectAttribute [ r3m:hasAttributeName "author" ] .
  )";

  [[nodiscard]] Store open(std::string_view mapping, const StoreOptions& options = {}) const {
    return mapped::open(database.address(),
                        Input::text(std::string(prefixes).append(mapping), "map.ttl"), options);
  }

  [[nodiscard]] Store open_library() const {
    database.run((database.is_sqlite() ? "PRAGMA journal_mode = WAL;" : "") +
                 std::string(library_schema));
    return open(library_mapping);
  }

  /// Through the mapping that the schema gives.
  [[nodiscard]] Store open_directly(const StoreOptions& options = {}) const {
    std::ostringstream mapping;
    mapped::write_mapping(database.address(), mapping);
    return open(mapping.str(), options);
  }

  static Feedback update(Store& target, const std::string& text, const QueryOptions& options = {}) {
    return target.update(std::string(prefixes) + text, options);
  }

  TestDatabase database{GetParam()};
};

inline std::string kind_name(const ::testing::TestParamInfo<DatabaseKind>& info) {
  return info.param == DatabaseKind::sqlite ? "Sqlite" : "Postgresql";
}

inline const auto both_databases =
    ::testing::Values(DatabaseKind::sqlite, DatabaseKind::postgresql);

}  // namespace quadrille::testing
