// The sql verb, and the loadable extension in the programs that users load it into.

#include "tests/apps/program_test.hpp"
#include "tests/extensions/sql/sql_test.hpp"

namespace quadrille::testing {
namespace {

class SqlPrograms : public ProgramTest {
 public:
  void SetUp() override {
    Store::open(store).load(Input::file(books), {.layout = SqlTest::library(true)});
  }

  /// Runs a program that loads the extension. If that was built with a sanitizer, the program has
  /// to start with the sanitizer's runtime, and its own leaks are of no interest.
  static Ending run_host(Arguments command, std::string_view input = "") {
    if (const char* runtime = std::getenv("QUADRILLE_SANITIZER_RUNTIME")) {
      command.insert(command.begin(),
                     {std::string("LD_PRELOAD=") + runtime, "ASAN_OPTIONS=detect_leaks=0"});
    }
    return run("/usr/bin/env", command, input);
  }

  Ending sqlite_shell(const std::string& script) {
    return run_host({"/usr/bin/sqlite3", "-bail", "-init", "/dev/null"},
                    ".load '" QUADRILLE_SQLITE "'\n" + script);
  }

  std::string books =
      scratch.write("books.ttl",
                    "<x:emma> a <x:Book> ; <x:title> 'Emma' ; <x:copies> 2 ; <x:author> <x:jane> ."
                    "<x:jane> a <x:Person> ; <x:name> 'Jane' .");
};

TEST_F(SqlPrograms, TheVerbReadsAndWrites) {
  const std::string query = "SELECT title, copies FROM book";
  EXPECT_EQ(output_of({"sql", store, query}), "title | copies\n------+-------\nEmma  | 2\n");
  EXPECT_EQ(output_of({"sql", store, "UPDATE book SET copies = 3"}), "");
  EXPECT_EQ(output_of({"sql", store, query, "--format", "json"}),
            "[{\"title\":\"Emma\",\"copies\":3}]\n");
  EXPECT_THAT(output_of({"query", store, "ASK { <x:emma> <x:copies> 3 }"}), HasSubstr("true"));
  EXPECT_EQ(output_of({"sql", books, "SELECT count(*) n FROM quads", "--format", "csv"}),
            "n\r\n6\r\n");
  EXPECT_EQ(output_of({"sql", store, "SELECT '=1' a", "--format", "csv", "--spreadsheet-safe"}),
            "a\r\n'=1\r\n");
}

TEST_F(SqlPrograms, TheVerbTellsFailuresApart) {
  expect_failure({"sql", store, "SELEC 1"}, 1, "sql:1:1: near \"SELEC\": syntax error");
  expect_failure({"sql", store, "UPDATE book SET title = NULL"}, 1, "MissingTriple");
  expect_failure({"sql", store, "BEGIN; DELETE FROM quads"}, 1, "no COMMIT");
  expect_failure({"sql", books, "DELETE FROM quads"}, 1, "reading only");
  expect_failure({"sql", store, ".schema nothing"}, 1,
                 "no such table: nothing; the command .tables");
  expect_failure({"sql", store, "SELECT 1", "--format", "xml"}, 2, "table, csv or json");
  expect_failure({"sql", "-"}, 2, "standard input");
  expect_failure({"sql", scratch / "absent", "SELECT 1"}, 3, "cannot open the store");
  EXPECT_EQ(stored_quads().size(), 6);
}

TEST_F(SqlPrograms, TheVerbReadsBesideAWriter) {
  const Store writer = Store::open(store);
  EXPECT_THAT(output_of({"sql", store, "BEGIN; SELECT name FROM person; COMMIT"}),
              HasSubstr("Jane"));
  expect_failure({"sql", store, "DELETE FROM quads"}, 3, "in use by another writer");
}

TEST_F(SqlPrograms, AScriptRunsUpToItsFirstFailure) {
  const Ending ending =
      quadrille({"sql", store},
                "\xEF\xBB\xBF-- People\r\n.mode csv\r\n.tables\r\n.schema PERSON\r\n"
                "SELECT ';\n.quit' AS a,\n name FROM person; SELECT 2 AS b;\n"
                "SELECT\n  nothing_here;\nDELETE FROM quads;");
  EXPECT_EQ(ending.output,
            "book\nbook_author\nperson\nquads\n"
            "CREATE TABLE \"person\" (  -- <x:Person>\n  \"subject\" TEXT,\n  \"graph\" TEXT,\n"
            "  \"name\" TEXT  -- <x:name>\n);\n"
            "a,name\r\n\";\n.quit\",Jane\r\nb\r\n2\r\n");
  EXPECT_THAT(ending.errors, HasSubstr("sql:9:3: no such column"));
  EXPECT_EQ(ending.status, 1);
  EXPECT_EQ(stored_quads().size(), 6);
}

TEST_F(SqlPrograms, ThePromptGoesOnAfterAFailureAndAfterCtrlC) {
  const Ending ending =
      run("/usr/bin/python3",
          {source_directory() / "tests/extensions/sql/prompt.py", QUADRILLE_PROGRAM, store});
  EXPECT_EQ(ending.status, 0) << ending.errors;
}

TEST_F(SqlPrograms, TheExtensionWorksInTheSqliteShell) {
  const Ending ending = sqlite_shell("SELECT quadrille_attach('" + store + "');\n" +
                                     "SELECT quadrille_attach('" + books + "', 'file');\n" + R"(
      INSERT INTO book (subject, title) VALUES ('x:kim', 'Kim');
      SELECT title, copies, name FROM book LEFT JOIN book_author ON book = book.subject
        LEFT JOIN person ON person.subject = author ORDER BY title;
      SELECT count(*) FROM file.quads;
      UPDATE book SET title = NULL, copies = 'many';)");
  EXPECT_EQ(ending.output, "4\n1\nEmma|2|Jane\nKim|1|\n6\n");
  EXPECT_THAT(ending.errors, HasSubstr("MissingTriple"));
  EXPECT_THAT(ending.errors, HasSubstr("NonMatchingTriple"));
  EXPECT_EQ(stored_quads().size(), 9);
}

TEST_F(SqlPrograms, TheExtensionWorksInPython) {
  const Ending ending =
      run_host({"/usr/bin/python3", source_directory() / "tests/extensions/sql/extension.py",
                QUADRILLE_SQLITE, QUADRILLE_PROGRAM, store});
  EXPECT_EQ(ending.status, 0) << ending.errors;
}

TEST_F(SqlPrograms, TheExtensionExportsOnlyItsEntryPoint) {
  EXPECT_EQ(run("/usr/bin/nm", {"--dynamic", "--defined-only", "--just-symbols", QUADRILLE_SQLITE})
                .output,
            "sqlite3_quadrillesqlite_init\n");
}

}  // namespace
}  // namespace quadrille::testing
