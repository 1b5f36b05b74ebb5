#include <quadrille/sql.hpp>

#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

sql::Row first_row(sql::Rows rows) {
  return rows.next().value_or(sql::Row());
}

TEST(ApiSql, StatementsTakeAndGiveEachKindOfValue) {
  sql::Connection connection(Store::in_memory());
  const sql::Row values{sql::Value(sql::Null()), std::int64_t{1}, 0.5, "text",
                        sql::Blob{std::byte{1}}};
  const sql::StatementOptions options{.parameters = values, .stop = {}};
  EXPECT_EQ(first_row(connection.execute("SELECT ?, ?, ?, ?, ?", options)), values);
  EXPECT_THROW(connection.execute("SELEC"), SyntaxError);

  sql::Rows rows = connection.execute("SELECT 1 AS n");
  EXPECT_THAT(rows.columns(), ElementsAre("n"));
  EXPECT_EQ(*rows.begin(), sql::Row{std::int64_t{1}});
  EXPECT_TRUE(rows.begin() == sql::Rows::end());
  for (const sql::Format format : {sql::Format::table, sql::Format::csv, sql::Format::json}) {
    rows = connection.execute("SELECT 'cell' AS n");
    EXPECT_THAT(written_by([&](auto& out) { rows.write(out, format); }), HasSubstr("cell"));
  }
  std::ostringstream csv;
  connection.execute("SELECT '=1'").write(csv, sql::Format::csv, {.spreadsheet_safe = true});
  EXPECT_THAT(csv.str(), HasSubstr("'=1"));
}

TEST(ApiSql, AScriptChangesAStoreInATransaction) {
  Store store = Store::in_memory();
  store.load(document(":b a :Book ; :copies 1 ."), {.minimum_table_rows = 1});
  sql::Connection connection(store, sql::Access::read_write);
  EXPECT_THAT(connection.schema().at("book"), HasSubstr("copies"));

  const std::string_view script = "BEGIN; UPDATE book SET copies = 2; COMMIT;";
  EXPECT_TRUE(sql::is_complete(script));
  std::size_t position = 0;
  connection.execute_at(script, position);
  EXPECT_TRUE(connection.is_in_transaction());
  while (!sql::is_blank(script.substr(position))) {
    connection.execute_at(script, position, {});
  }
  EXPECT_TRUE(store.ask("ASK { ?book ?copies 2 }"));
  EXPECT_THAT(connection.take_feedback().findings, IsEmpty());
  EXPECT_GT(connection.rows_visited(), 0);
  EXPECT_THROW(sql::Connection(store, sql::Access::read_only).execute("DELETE FROM book"),
               RequestError);
}

TEST(ApiSql, AConnectionOpensAPath) {
  const ScratchDirectory scratch;
  Store::open(scratch.path()).load(document(":s :p 1 ."));
  const sql::Row one{std::int64_t{1}};
  EXPECT_EQ(first_row(sql::Connection(scratch.path()).execute("SELECT count(*) FROM quads")), one);
  sql::Connection connection(scratch.path(), {.threads = 1});
  EXPECT_EQ(first_row(connection.execute("SELECT count(*) FROM quads")), one);
}

}  // namespace
}  // namespace api
