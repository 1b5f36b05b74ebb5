#include <filesystem>

#include "extensions/mapped/export/definitions.hpp"
#include "extensions/mapped/export/destination.hpp"

namespace quadrille::mapped {
namespace {

class OneDatabase final : public Destination {
 public:
  OneDatabase(Address address, const Design& design, Poll poll)
      : address_(std::move(address)), design_(design), poll_(std::move(poll)) {
    std::error_code ignored;
    is_new_file_ = address_.dialect() == Dialect::sqlite &&
                   !std::filesystem::exists(address_.target(), ignored);
    connection_ = connect(address_, OpenMode::create);
  }

  ~OneDatabase() override {
    connection_.reset();
    if (std::error_code ignored; is_new_file_) {
      std::filesystem::remove(address_.target(), ignored);
    }
  }

  void create_tables() override {
    connection_->begin(Connection::Access::load, poll_);
    require_free_names(*connection_, address_, design_);
    for (const Table& table : design_.catalog.tables) {
      connection_->run(create_table(table, address_.dialect()), poll_);
    }
  }

  void add(const Table& table, std::span<const Row> rows) override {
    connection_->copy(table, rows, poll_);
  }

  void finish() override {
    for (const Index& index : design_.indexes) {
      connection_->run(create_index(index, index.table, address_.dialect()), poll_);
    }
    for (const Table& table : design_.catalog.tables) {
      connection_->run("ANALYZE " + Sql::name(table.name), poll_);
    }
    for (const Table& table : design_.catalog.tables) {
      for (const Sql& statement : add_foreign_keys(table, address_.dialect())) {
        connection_->run(statement, poll_);
      }
    }
  }

  void commit() override {
    connection_->commit(poll_);
    // Readers then hold up no writer. Somebody else's file keeps the mode that it has.
    if (std::exchange(is_new_file_, false)) {
      connection_->run("PRAGMA journal_mode = WAL", nullptr);
    }
  }

 private:
  Address address_;
  const Design& design_;
  Poll poll_;
  bool is_new_file_ = false;
  std::unique_ptr<Connection> connection_;
};

}  // namespace

void require_free_names(Connection& connection, const Address& address, const Design& design) {
  const Catalog present = read_catalog(connection);
  for (const Table& table : design.catalog.tables) {
    const Table* taken = present.find(table.name);
    if (taken != nullptr && (taken->name == table.name || present.dialect == Dialect::sqlite)) {
      throw RequestError(
          address.printable() + " has a table '" + taken->name +
          "' already; export to a new database or schema, or drop the tables of the last export");
    }
  }
}

std::unique_ptr<Destination> to_one_database(const Address& address, const Design& design,
                                             Poll poll) {
  return std::make_unique<OneDatabase>(address, design, std::move(poll));
}

}  // namespace quadrille::mapped
