#include <algorithm>

#include "extensions/mapped/database/libpq.hpp"
#include "extensions/mapped/export/definitions.hpp"
#include "extensions/mapped/export/destination.hpp"

namespace quadrille::mapped {
namespace {

using Options = std::vector<std::pair<std::string, std::string>>;

/// The parameters that an address gives.
Options options_in(const Address& address) {
  Options options;
  PQconninfoOption* parsed = libpq().conninfo_parse(address.target().c_str(), nullptr);
  for (const PQconninfoOption* each = parsed; each != nullptr && each->keyword != nullptr; ++each) {
    if (each->val != nullptr) {
      options.emplace_back(each->keyword, each->val);
    }
  }
  libpq().conninfo_free(parsed);
  return options;
}

std::string partition_name(const Table& table, std::size_t number) {
  return table.name + "_part" + std::to_string(number);
}

/// Each shard gets the tables of one database, without foreign keys. The first database has a
/// partitioned table for each, whose partitions are one table of its own and those of the shards.
class Shards final : public Destination {
 public:
  Shards(std::span<const Address> addresses, const Design& design, Poll poll)
      : addresses_(addresses.begin(), addresses.end()), design_(design), poll_(std::move(poll)) {
    for (const Address& address : addresses_) {
      if (address.dialect() != Dialect::postgresql) {
        throw RequestError("only PostgreSQL databases can be shards, and " + address.printable() +
                           " is none");
      }
      connections_.push_back(connect(address, OpenMode::read_write));
    }
  }

  /// The first database reaches the others by connections of its own, so their empty tables have
  /// had to be committed.
  ~Shards() override {
    connections_.front().reset();
    for (std::size_t shard = 1; shard <= prepared_shards_; ++shard) {
      try {
        for (const Table& table : design_.catalog.tables) {
          connections_[shard]->run("DROP TABLE " + Sql::name(table.name), nullptr);
        }
      } catch (const Error&) {
        continue;  // The failure that has led here is the one to report.
      }
    }
  }

  void create_tables() override {
    first().begin(Connection::Access::load, poll_);
    require_free_names(first(), addresses_.front(), design_);
    run("CREATE EXTENSION IF NOT EXISTS postgres_fdw");
    std::vector<std::string> schemas;
    for (std::size_t shard = 1; shard < connections_.size(); ++shard) {
      schemas.push_back(prepare_shard(shard));
      ++prepared_shards_;
      create_server(shard);
    }
    for (const Table& table : design_.catalog.tables) {
      create_partitioned(table, schemas);
    }
  }

  /// COPY would send a foreign partition one row at a time, where INSERT sends batches.
  void add(const Table& table, std::span<const Row> rows) override {
    const Table arrivals{.name = "quadrille arrivals"};
    run("CREATE TEMPORARY TABLE " + Sql::name(arrivals.name) + " " + column_definitions(table));
    first().copy(arrivals, rows, poll_);
    run("INSERT INTO " + Sql::name(table.name) + " SELECT * FROM " + Sql::name(arrivals.name));
    run("DROP TABLE " + Sql::name(arrivals.name));
  }

  void finish() override {
    for (const Index& index : design_.indexes) {
      run(create_index(index, partition_name(*design_.catalog.find(index.table), 0),
                       Dialect::postgresql));
    }
    for (const Table& table : design_.catalog.tables) {
      run("ANALYZE " + Sql::name(table.name));
    }
  }

  void commit() override {
    // If the answer is lost, the tables may be in use.
    const std::size_t shards = std::exchange(prepared_shards_, 0);
    first().commit(poll_);
    for (std::size_t shard = 1; shard <= shards; ++shard) {
      for (const Table& table : design_.catalog.tables) {
        connections_[shard]->run("ANALYZE " + Sql::name(table.name), nullptr);
      }
    }
  }

 private:
  Connection& first() { return *connections_.front(); }
  void run(const Sql& statement) { first().run(statement, poll_); }
  static std::string text_of(Connection& connection, const Sql& expression) {
    const Cell cell = connection.run("SELECT " + expression, nullptr).at(0).at(0);
    return is_null(cell) ? "" : std::get<std::string>(cell);
  }

  /// Returns the schema that its tables are in.
  std::string prepare_shard(std::size_t shard) {
    const Sql identity =
        "concat(inet_server_addr(), ' ', pg_postmaster_start_time(), ' ', current_database(), ' ', "
        "current_schema())";
    Connection& connection = *connections_[shard];
    if (text_of(connection, identity) == text_of(first(), identity)) {
      throw RequestError("the shard " + addresses_[shard].printable() +
                         " is the first database, which has a part of each table anyway");
    }
    connection.begin(Connection::Access::load, poll_);
    require_free_names(connection, addresses_[shard], design_);
    for (const Table& table : design_.catalog.tables) {
      connection.run(create_table(table, Dialect::postgresql), poll_);
    }
    for (const Index& index : design_.indexes) {
      connection.run(create_index(index, index.table, Dialect::postgresql), poll_);
    }
    std::string schema = text_of(connection, "current_schema()");
    connection.commit(poll_);
    return schema;
  }

  /// A definition takes no parameters. So that no password is in the text of a statement, options
  /// go to the server as a setting, and it quotes them itself.
  void run_with_options(const Sql& definition, const Options& options) {
    std::vector<Sql> quoted;
    for (const auto& [name, value] : options) {
      quoted.push_back("format('%I %L', " + Sql::text(name) + ", " + Sql::text(value) + ")");
    }
    const Sql statement = "concat(" + Sql::text(definition.finish(Dialect::postgresql).text) +
                          ", ' OPTIONS (', concat_ws(', ', " + Sql::join(quoted, ", ") + "), ')')";
    run("SELECT set_config('quadrille.definition', " + statement + ", true) IS NULL");
    run("DO $$ BEGIN EXECUTE current_setting('quadrille.definition'); "
        "EXCEPTION WHEN OTHERS THEN RAISE EXCEPTION USING MESSAGE = SQLERRM, ERRCODE = SQLSTATE; "
        "END $$");
  }

  Sql server_name(std::size_t shard) {
    return Sql::name("quadrille_" + std::to_string(shard) + '_' +
                     text_of(first(), "current_schema()"));
  }

  void create_server(std::size_t shard) {
    Connection& connection = *connections_[shard];
    Options server{{"dbname", text_of(connection, "current_database()")},
                   {"fetch_size", "5000"},
                   {"batch_size", "500"}};
    Options account{{"user", text_of(connection, "session_user")}};
    for (auto& option : options_in(addresses_[shard])) {
      if (option.first.ends_with("password")) {
        account.push_back(std::move(option));
      } else if (option.first != "dbname" && option.first != "user" &&
                 option.first != "client_encoding") {
        server.push_back(std::move(option));
      }
    }
    run_with_options("CREATE SERVER " + server_name(shard) + " FOREIGN DATA WRAPPER postgres_fdw",
                     server);
    run_with_options("CREATE USER MAPPING FOR CURRENT_USER SERVER " + server_name(shard), account);
  }

  void create_partitioned(const Table& table, const std::vector<std::string>& schemas) {
    const auto partition = [&](std::size_t number) {
      return Sql::name(partition_name(table, number)) + " PARTITION OF " + Sql::name(table.name) +
             " FOR VALUES WITH (MODULUS " + Sql::number(connections_.size()) + ", REMAINDER " +
             Sql::number(number) + ")";
    };
    run("CREATE TABLE " + Sql::name(table.name) + " " + column_definitions(table) +
        " PARTITION BY HASH (" + Sql::names(design_.subject_columns.at(table.name)) + ")");
    run("CREATE TABLE " + partition(0));
    if (!table.keys.empty()) {
      run("ALTER TABLE " + Sql::name(partition_name(table, 0)) + " ADD PRIMARY KEY (" +
          Sql::names(table.keys.front()) + ")");
    }
    for (std::size_t shard = 1; shard < connections_.size(); ++shard) {
      run_with_options("CREATE FOREIGN TABLE " + partition(shard) + " SERVER " + server_name(shard),
                       {{"schema_name", schemas[shard - 1]}, {"table_name", table.name}});
    }
  }

  std::vector<Address> addresses_;
  const Design& design_;
  Poll poll_;
  std::vector<std::unique_ptr<Connection>> connections_;
  std::size_t prepared_shards_ = 0;
};

}  // namespace

std::unique_ptr<Destination> to_shards(std::span<const Address> addresses, const Design& design,
                                       Poll poll) {
  return std::make_unique<Shards>(addresses, design, std::move(poll));
}

}  // namespace quadrille::mapped
