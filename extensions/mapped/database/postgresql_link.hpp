#pragma once

#include <deque>
#include <unordered_map>

#include "extensions/mapped/database/connection.hpp"
#include "extensions/mapped/database/libpq.hpp"

namespace quadrille::mapped {

/// The protocol of one connection to PostgreSQL. Statements are pipelined, so that several take one
/// round trip, and waiting for them can be interrupted.
class PostgresqlLink {
 public:
  struct Request {
    Statement statement;
    /// Whether to keep it prepared, as is worth while for one that recurs and is quickly run.
    bool is_kept = true;
  };

  explicit PostgresqlLink(Address address);

  /// Returns the rows of the last request. After a failure the others are not run.
  std::vector<Row> exchange(std::span<const Request> requests, const Poll& poll);
  /// Sends a statement without waiting. A failure of it closes the connection.
  void post(const Request& request) noexcept;
  /// Runs a COPY FROM STDIN.
  void copy(const std::string& statement, std::string_view data, const Poll& poll);

  /// Notices if the server has hung up meanwhile.
  [[nodiscard]] bool is_open();

 private:
  struct Closer {
    void operator()(PGconn* connection) const { libpq().finish(connection); }
    void operator()(PGresult* result) const { libpq().clear(result); }
  };
  using Result = std::unique_ptr<PGresult, Closer>;

  /// A command whose result has not come yet.
  struct Awaited {
    enum class Kind : std::uint8_t { statement, posted, preparation, sync };

    Kind kind = Kind::statement;
    /// The key of a preparation.
    std::string key;
  };

  void send(const Request& request, Awaited::Kind kind);
  void sync();
  /// Takes all that is awaited. Returns the first failure, or else the last statement's result.
  Result collect(const Poll& poll);
  Result receive(const Poll& poll);
  /// Asks the server to stop, and hangs up if it does not do so soon.
  void abandon() noexcept;

  void require(bool has_succeeded);
  [[noreturn]] void fail(const PGresult* result);
  [[noreturn]] void lose(const std::string& cause);

  Address address_;
  std::unique_ptr<PGconn, Closer> connection_;
  std::deque<Awaited> awaited_;
  std::unordered_map<std::string, std::string> prepared_;  // Names, by text and types.
  std::uint64_t preparations_ = 0;
};

/// A cell in PostgreSQL's text form. It must not be null.
std::string postgresql_text(const Cell& cell);

}  // namespace quadrille::mapped
