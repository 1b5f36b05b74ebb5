#include "perf/mapped/plain_client.hpp"

#include <map>
#include <stdexcept>

#include <libpq-fe.h>
#include <sqlite3.h>

#include "quadrille/error.hpp"

namespace quadrille::perf {
namespace {

void require_no_tables(PlainClient& client, const std::string& query_for_tables) {
  if (client.run(query_for_tables, {}, PlainClient::Preparation::each_time) > 0) {
    throw RequestError(
        "the database has tables, and the benchmark makes and drops its own; give an empty one");
  }
}

class PlainSqlite final : public PlainClient {
 public:
  explicit PlainSqlite(const std::string& path) {
    sqlite3* opened = nullptr;
    const int status =
        sqlite3_open_v2(path.c_str(), &opened,
                        SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
    database_.reset(opened);
    if (status != SQLITE_OK) {
      throw IoError("cannot open " + path + ": " + sqlite3_errstr(status));
    }
    // The journal's mode stays with the file, so it must not be set on somebody's data.
    require_no_tables(*this, "SELECT 1 FROM sqlite_schema WHERE name NOT GLOB 'sqlite_*'");
    require(sqlite3_exec(opened, "PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON", nullptr,
                         nullptr, nullptr) == SQLITE_OK);
  }

  std::size_t run(const std::string& sql, std::span<const std::string> parameters,
                  Preparation preparation) override {
    Statement own;
    Statement& statement = preparation == Preparation::once ? prepared_[sql] : own;
    if (statement == nullptr) {
      sqlite3_stmt* made = nullptr;
      require(sqlite3_prepare_v2(database_.get(), sql.c_str(), -1, &made, nullptr) == SQLITE_OK);
      statement.reset(made);
    }
    for (int number = 0; number < sqlite3_bind_parameter_count(statement.get()); ++number) {
      sqlite3_bind_text(statement.get(), number + 1, parameters[number].c_str(), -1, SQLITE_STATIC);
    }
    std::size_t rows = 0;
    int status = SQLITE_OK;
    for (; (status = sqlite3_step(statement.get())) == SQLITE_ROW; ++rows) {
      std::vector<std::string> row(sqlite3_column_count(statement.get()));
      for (std::size_t column = 0; column < row.size(); ++column) {
        const unsigned char* text = sqlite3_column_text(statement.get(), static_cast<int>(column));
        row[column] = text != nullptr ? reinterpret_cast<const char*>(text) : "";
      }
    }
    require(status == SQLITE_DONE);
    sqlite3_reset(statement.get());
    return rows;
  }

 private:
  struct Closer {
    void operator()(sqlite3* database) const { sqlite3_close_v2(database); }
    void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
  };
  using Statement = std::unique_ptr<sqlite3_stmt, Closer>;

  void require(bool has_succeeded) const {
    if (!has_succeeded) {
      throw std::runtime_error(sqlite3_errmsg(database_.get()));
    }
  }

  std::unique_ptr<sqlite3, Closer> database_;
  std::map<std::string, Statement> prepared_;
};

class PlainPostgresql final : public PlainClient {
 public:
  explicit PlainPostgresql(const std::string& address) : connection_(PQconnectdb(address.c_str())) {
    // The message of libpq may quote the password.
    if (PQstatus(connection_.get()) != CONNECTION_OK) {
      throw std::runtime_error("cannot connect to the database");
    }
    require_no_tables(*this,
                      "SELECT 1 FROM information_schema.tables "
                      "WHERE table_schema NOT IN ('pg_catalog', 'information_schema')");
  }

  std::size_t run(const std::string& sql, std::span<const std::string> parameters,
                  Preparation preparation) override {
    std::vector<const char*> values;
    for (const std::string& parameter :
         parameters.first(sql.find('$') != std::string::npos ? parameters.size() : 0)) {
      values.push_back(parameter.c_str());
    }
    const int count = static_cast<int>(values.size());
    PGconn* connection = connection_.get();
    const Result result = checked(preparation == Preparation::once
                                      ? PQexecPrepared(connection, name_of(sql).c_str(), count,
                                                       values.data(), nullptr, nullptr, 0)
                                      : PQexecParams(connection, sql.c_str(), count, nullptr,
                                                     values.data(), nullptr, nullptr, 0));
    for (int number = 0; number < PQntuples(result.get()); ++number) {
      std::vector<std::string> row(PQnfields(result.get()));
      for (std::size_t column = 0; column < row.size(); ++column) {
        row[column] = PQgetvalue(result.get(), number, static_cast<int>(column));
      }
    }
    return PQntuples(result.get());
  }

 private:
  struct Closer {
    void operator()(PGconn* connection) const { PQfinish(connection); }
    void operator()(PGresult* result) const { PQclear(result); }
  };
  using Result = std::unique_ptr<PGresult, Closer>;

  Result checked(PGresult* given) const {
    Result result(given);
    if (PQresultStatus(given) == PGRES_FATAL_ERROR) {
      throw std::runtime_error(PQerrorMessage(connection_.get()));
    }
    return result;
  }

  const std::string& name_of(const std::string& sql) {
    std::string& name = names_[sql];
    if (name.empty()) {
      name = "statement" + std::to_string(names_.size());
      checked(PQprepare(connection_.get(), name.c_str(), sql.c_str(), 0, nullptr));
    }
    return name;
  }

  std::unique_ptr<PGconn, Closer> connection_;
  std::map<std::string, std::string> names_;
};

}  // namespace

std::unique_ptr<PlainClient> plain_client(const std::string& address) {
  constexpr std::string_view sqlite = "sqlite:";
  if (address.starts_with(sqlite)) {
    return std::make_unique<PlainSqlite>(address.substr(sqlite.size()));
  }
  return std::make_unique<PlainPostgresql>(address);
}

}  // namespace quadrille::perf
