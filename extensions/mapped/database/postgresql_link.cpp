#include "extensions/mapped/database/postgresql_link.hpp"

#include <array>
#include <chrono>

#include <fmt/format.h>
#include <poll.h>

#include "quadrille/changeset.hpp"

namespace quadrille::mapped {
namespace {

/// The fixed numbers of pg_type, in the order of ColumnType. Zero leaves the type to the server.
constexpr std::array<Oid, 14> type_numbers{20,   701,  700, 1700, 16,   1082, 1114,
                                           1184, 1083, 25,  1042, 2950, 17,   0};

std::vector<Row> rows_of(const PGresult* result) {
  const Libpq& pq = libpq();
  std::vector<Row> rows(static_cast<std::size_t>(pq.ntuples(result)));
  const int width = pq.nfields(result);
  int number = 0;
  for (Row& row : rows) {
    row.reserve(static_cast<std::size_t>(width));
    for (int column = 0; column < width; ++column) {
      if (pq.getisnull(result, number, column) != 0) {
        row.emplace_back();
      } else {
        row.emplace_back(
            std::string(pq.getvalue(result, number, column),
                        static_cast<std::size_t>(pq.getlength(result, number, column))));
      }
    }
    ++number;
  }
  return rows;
}

bool has_failed(const PGresult* result) {
  return result != nullptr && libpq().result_status(result) == PGRES_FATAL_ERROR;
}

}  // namespace

std::string postgresql_text(const Cell& cell) {
  if (const auto* integer = std::get_if<std::int64_t>(&cell)) {
    return std::to_string(*integer);
  }
  return std::get<std::string>(cell);
}

PostgresqlLink::PostgresqlLink(Address address) : address_(std::move(address)) {
  const Libpq& pq = libpq();
  const std::string failure = "cannot connect to " + address_.printable() + ": ";
  const std::string advice =
      "in a user's name or a password, write @ as %40, / as %2F and % as %25";
  // libpq would quote the part that it cannot read.
  PQconninfoOption* parsed = pq.conninfo_parse(address_.target().c_str(), nullptr);
  if (parsed == nullptr) {
    throw RequestError(failure + "it is no URI with libpq's parameters; " + advice);
  }
  pq.conninfo_free(parsed);

  // The address overrides what stands before it.
  const std::array<const char*, 8> names{
      "connect_timeout",           "keepalives_idle", "keepalives_interval", "keepalives_count",
      "fallback_application_name", "dbname",          "client_encoding",     nullptr};
  const std::array<const char*, 8> values{
      "10", "30", "10", "3", "quadrille", address_.target().c_str(), "UTF8", nullptr};
  connection_.reset(pq.connectdb_params(names.data(), values.data(), 1));
  if (pq.status(connection_.get()) != CONNECTION_OK) {
    throw IoError(failure + (address_.is_ambiguous()
                                 ? advice
                                 : on_one_line(pq.error_message(connection_.get()))));
  }
  pq.set_notice_processor(
      connection_.get(), [](void* /*context*/, const char* /*notice*/) {}, nullptr);
  require(pq.enter_pipeline_mode(connection_.get()) == 1);
}

void PostgresqlLink::send(const Request& request, Awaited::Kind kind) {
  const Libpq& pq = libpq();
  const Statement& statement = request.statement;
  std::vector<Oid> types;
  std::vector<std::string> texts;
  std::vector<const char*> values;
  std::string key = statement.text;
  texts.reserve(statement.parameters.size());
  for (const Parameter& parameter : statement.parameters) {
    types.push_back(type_numbers.at(static_cast<std::size_t>(parameter.type)));
    key += static_cast<char>(parameter.type);
    values.push_back(is_null(parameter.value)
                         ? nullptr
                         : texts.emplace_back(postgresql_text(parameter.value)).c_str());
  }
  const int count = static_cast<int>(values.size());
  if (!request.is_kept) {
    require(pq.send_query_params(connection_.get(), statement.text.c_str(), count, types.data(),
                                 values.data(), nullptr, nullptr, 0) == 1);
  } else {
    const auto [entry, is_new] = prepared_.try_emplace(key);
    if (is_new) {
      entry->second = fmt::format("quadrille_{}", ++preparations_);
      require(pq.send_prepare(connection_.get(), entry->second.c_str(), statement.text.c_str(),
                              count, types.data()) == 1);
      awaited_.push_back({Awaited::Kind::preparation, std::move(key)});
    }
    require(pq.send_query_prepared(connection_.get(), entry->second.c_str(), count, values.data(),
                                   nullptr, nullptr, 0) == 1);
  }
  awaited_.push_back({kind});
}

void PostgresqlLink::sync() {
  require(libpq().pipeline_sync(connection_.get()) == 1);
  awaited_.push_back({Awaited::Kind::sync});
}

std::vector<Row> PostgresqlLink::exchange(std::span<const Request> requests, const Poll& poll) {
  require(connection_ != nullptr);
  constexpr std::size_t most_prepared = 200;
  if (prepared_.size() > most_prepared) {
    prepared_.clear();
    post({{"DEALLOCATE ALL"}, false});
  }
  for (const Request& request : requests) {
    send(request, Awaited::Kind::statement);
  }
  sync();
  Result result;
  try {
    result = collect(poll);
  } catch (...) {
    abandon();
    throw;
  }
  if (has_failed(result.get())) {
    fail(result.get());
  }
  return rows_of(result.get());
}

void PostgresqlLink::post(const Request& request) noexcept {
  try {
    require(connection_ != nullptr);
    send(request, Awaited::Kind::posted);
    sync();
  } catch (const std::exception&) {
    connection_.reset();
  }
}

PostgresqlLink::Result PostgresqlLink::collect(const Poll& poll) {
  Result outcome;
  while (!awaited_.empty()) {
    Result result = receive(poll);
    // A null ends the results of each command.
    if (result == nullptr) {
      require(libpq().status(connection_.get()) == CONNECTION_OK);
      continue;
    }
    const Awaited awaited = std::move(awaited_.front());
    awaited_.pop_front();
    const char* severity = libpq().result_error_field(result.get(), PG_DIAG_SEVERITY_NONLOCALIZED);
    if (has_failed(result.get()) && (awaited.kind == Awaited::Kind::posted || severity == nullptr ||
                                     severity != std::string_view("ERROR"))) {
      const char* cause = libpq().result_error_field(result.get(), PG_DIAG_MESSAGE_PRIMARY);
      lose(cause != nullptr ? cause : libpq().error_message(connection_.get()));
    }
    if (awaited.kind == Awaited::Kind::preparation &&
        libpq().result_status(result.get()) != PGRES_COMMAND_OK) {
      prepared_.erase(awaited.key);
    }
    if (!has_failed(outcome.get()) &&
        (awaited.kind == Awaited::Kind::statement || has_failed(result.get()))) {
      outcome = std::move(result);
    }
  }
  return outcome;
}

PostgresqlLink::Result PostgresqlLink::receive(const Poll& poll) {
  const Libpq& pq = libpq();
  while (pq.is_busy(connection_.get()) == 1) {
    constexpr int milliseconds_between_polls = 20;
    pollfd readable{pq.socket(connection_.get()), POLLIN, 0};
    if (::poll(&readable, 1, milliseconds_between_polls) > 0) {
      require(pq.consume_input(connection_.get()) == 1);
    } else if (poll) {
      poll();
    }
  }
  return Result(pq.get_result(connection_.get()));
}

void PostgresqlLink::abandon() noexcept {
  if (connection_ == nullptr) {
    return;
  }
  PGcancel* cancellation = libpq().get_cancel(connection_.get());
  std::array<char, 256> ignored{};
  libpq().cancel(cancellation, ignored.data(), ignored.size());
  libpq().free_cancel(cancellation);
  try {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);
    collect([&] { require(std::chrono::steady_clock::now() < deadline); });
  } catch (const std::exception&) {
    connection_.reset();
  }
}

void PostgresqlLink::copy(const std::string& statement, std::string_view data, const Poll& poll) {
  const Libpq& pq = libpq();
  require(connection_ != nullptr);
  collect(nullptr);
  require(pq.exit_pipeline_mode(connection_.get()) == 1);
  require(pq.send_query(connection_.get(), statement.c_str()) == 1);
  Result outcome;
  try {
    while (Result result = receive(poll)) {
      if (pq.result_status(result.get()) == PGRES_COPY_IN) {
        constexpr std::size_t piece_bytes = 1 << 20;
        for (std::string_view piece; !(piece = data.substr(0, piece_bytes)).empty();
             data.remove_prefix(piece.size())) {
          require(pq.put_copy_data(connection_.get(), piece.data(),
                                   static_cast<int>(piece.size())) == 1);
        }
        require(pq.put_copy_end(connection_.get(), nullptr) == 1);
      } else if (!has_failed(outcome.get())) {
        outcome = std::move(result);
      }
    }
  } catch (...) {
    connection_.reset();
    throw;
  }
  require(pq.status(connection_.get()) == CONNECTION_OK &&
          pq.enter_pipeline_mode(connection_.get()) == 1);
  if (has_failed(outcome.get())) {
    fail(outcome.get());
  }
}

bool PostgresqlLink::is_open() {
  pollfd hung_up{libpq().socket(connection_.get()), POLLRDHUP, 0};
  return libpq().status(connection_.get()) == CONNECTION_OK && ::poll(&hung_up, 1, 0) == 0;
}

void PostgresqlLink::require(bool has_succeeded) {
  if (!has_succeeded) {
    lose(connection_ != nullptr ? libpq().error_message(connection_.get())
                                : "it was closed earlier");
  }
}

void PostgresqlLink::lose(const std::string& cause) {
  connection_.reset();
  awaited_.clear();
  throw IoError("lost the connection to " + address_.printable() + ": " + on_one_line(cause));
}

/// By the classes of the manual's appendix on error codes.
void PostgresqlLink::fail(const PGresult* result) {
  const auto field = [&](int code) {
    const char* text = libpq().result_error_field(result, code);
    return std::string(text != nullptr ? text : "");
  };
  const std::string code = field(PG_DIAG_SQLSTATE);
  const std::string detail = field(PG_DIAG_MESSAGE_DETAIL);
  const std::string cause =
      on_one_line(field(PG_DIAG_MESSAGE_PRIMARY) + (detail.empty() ? "" : ": " + detail));
  const std::string message = address_.printable() + ": " + cause;
  if (code.starts_with("22") || code.starts_with("23") || code.starts_with("44") ||
      code == "54000" || code == "P0001") {
    throw Rejection(cause);
  }
  if (code.starts_with("40")) {
    throw ConflictError(message + "; nothing was changed, and it can be tried again");
  }
  if (code == "42501") {
    throw ForbiddenError(message);
  }
  if (code == "25006") {
    throw WriteRefusedError(message);
  }
  if (code == "57014") {
    throw CancelledError(message);
  }
  throw IoError(message);
}

}  // namespace quadrille::mapped
