#include <array>

#include <fmt/core.h>

#include "extensions/mapped/database/postgresql_link.hpp"

namespace quadrille::mapped {
namespace {

constexpr std::size_t rows_per_fetch = 1000;

void append_copied(std::string& out, const Cell& cell) {
  if (is_null(cell)) {
    out += "\\N";
    return;
  }
  constexpr std::string_view escaped = "\\\n\r\t";
  constexpr std::string_view letters = "\\nrt";
  for (const char character : postgresql_text(cell)) {
    if (const std::size_t index = escaped.find(character); index != std::string_view::npos) {
      out += '\\';
      out += letters[index];
    } else {
      out += character;
    }
  }
}

class PostgresqlConnection final : public Connection {
 public:
  explicit PostgresqlConnection(const Address& address) : link_(address) {
    // The text forms that cells are read in.
    exchange({{{"SELECT set_config('DateStyle', 'ISO, YMD', false), "
                "set_config('TimeZone', 'UTC', false), set_config('bytea_output', 'hex', false), "
                "set_config('extra_float_digits', '3', false)"},
               false}},
             nullptr);
  }

  [[nodiscard]] Dialect dialect() const override { return Dialect::postgresql; }
  [[nodiscard]] bool is_idle() override { return !is_in_transaction_ && link_.is_open(); }
  [[nodiscard]] bool reads_beside_writes() override { return true; }

  /// It goes with the first statement. The savepoint lets a snapshot outlast a cancelled query.
  void begin(Access access, const Poll& /*poll*/) override {
    constexpr std::array statements{"BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
                                    "BEGIN ISOLATION LEVEL SERIALIZABLE", "BEGIN"};
    waiting_ = {{{statements.at(static_cast<std::size_t>(access))}}, {{"SAVEPOINT quadrille"}}};
  }

  /// It is not interrupted, since nobody would then know whether it has happened.
  void commit(const Poll& /*poll*/) override {
    waiting_.clear();
    if (std::exchange(is_in_transaction_, false)) {
      exchange({{{"COMMIT"}}}, nullptr);
    }
  }

  void rollback() noexcept override {
    waiting_.clear();
    if (std::exchange(is_in_transaction_, false)) {
      link_.post({{"ROLLBACK"}});
    }
  }

  std::vector<Row> run(const Sql& sql, const Poll& poll) override {
    return exchange({{sql.finish(Dialect::postgresql)}}, poll);
  }

  /// A cursor is planned anew each time, so a small query is first tried as a prepared statement.
  std::unique_ptr<Cursor> open(const Sql& query, Size size, const Poll& poll) override {
    if (size == Size::small) {
      std::vector<Row> rows =
          run("SELECT * FROM (" + query + ") AS few LIMIT " + Sql::number(rows_per_fetch), poll);
      if (rows.size() < rows_per_fetch) {
        return std::make_unique<Fetcher>(*this, "", std::move(rows), nullptr);
      }
    }
    const std::string name = fmt::format("rows_{}", ++cursors_);
    const Sql declaration = "DECLARE " + Sql::name(name) + " NO SCROLL CURSOR FOR " + query;
    return std::make_unique<Fetcher>(
        *this, name,
        exchange({{declaration.finish(Dialect::postgresql), false}, fetch_from(name)}, poll), poll);
  }

  void copy(const Table& table, std::span<const Row> rows, const Poll& poll) override {
    std::string data;
    for (const Row& row : rows) {
      for (const Cell& cell : row) {
        append_copied(data, cell);
        data += &cell == &row.back() ? '\n' : '\t';
      }
    }
    if (!waiting_.empty()) {
      exchange({}, poll);
    }
    const Sql statement = "COPY " + Sql::name(table.name) + " FROM STDIN";
    link_.copy(statement.finish(Dialect::postgresql).text, data, poll);
  }

 private:
  using Request = PostgresqlLink::Request;

  /// Gives some rows, and then those of the named cursor, if there is one.
  class Fetcher final : public Cursor {
   public:
    Fetcher(PostgresqlConnection& connection, std::string name, std::vector<Row> rows, Poll poll)
        : connection_(connection),
          name_(std::move(name)),
          rows_(std::move(rows)),
          poll_(std::move(poll)),
          failures_(connection.failures_) {}

    ~Fetcher() override {
      // A failure has closed all cursors.
      if (!name_.empty() && failures_ == connection_.failures_) {
        connection_.link_.post({{"CLOSE " + name_}, false});
      }
    }

    bool next(Row& row) override {
      if (next_ == rows_per_fetch) {
        rows_ = connection_.exchange({fetch_from(name_)}, poll_);
        next_ = 0;
      }
      if (next_ == rows_.size()) {
        return false;
      }
      row = std::move(rows_[next_++]);
      return true;
    }

   private:
    PostgresqlConnection& connection_;
    std::string name_;
    std::vector<Row> rows_;
    std::size_t next_ = 0;
    Poll poll_;
    std::uint64_t failures_;
  };

  static Request fetch_from(const std::string& cursor) {
    return {{fmt::format("FETCH {} FROM {}", rows_per_fetch, cursor)}, false};
  }

  std::vector<Row> exchange(std::vector<Request> requests, const Poll& poll) {
    is_in_transaction_ = is_in_transaction_ || !waiting_.empty();
    requests.insert(requests.begin(), waiting_.begin(), waiting_.end());
    waiting_.clear();
    try {
      return link_.exchange(requests, poll);
    } catch (...) {
      ++failures_;
      if (is_in_transaction_) {
        link_.post({{"ROLLBACK TO SAVEPOINT quadrille"}, false});
      }
      throw;
    }
  }

  PostgresqlLink link_;
  std::vector<Request> waiting_;
  bool is_in_transaction_ = false;
  std::uint64_t cursors_ = 0;
  std::uint64_t failures_ = 0;
};

}  // namespace

std::unique_ptr<Connection> connect_to_postgresql(const Address& address) {
  return std::make_unique<PostgresqlConnection>(address);
}

}  // namespace quadrille::mapped
