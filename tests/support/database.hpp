#pragma once

#include <memory>
#include <optional>
#include <string>

#include "tests/support/process.hpp"

namespace quadrille::testing {

/// A real PostgreSQL in a temporary folder, on a free port of 127.0.0.1. It asks for a password.
class PostgresqlServer {
 public:
  static constexpr std::string_view password = "sesame-0pens";

  PostgresqlServer();
  PostgresqlServer(const PostgresqlServer&) = delete;
  PostgresqlServer& operator=(const PostgresqlServer&) = delete;
  ~PostgresqlServer();

  /// Returns once it answers.
  void start();
  /// As if it crashed.
  void stop();

  [[nodiscard]] std::string address(std::string_view given_password = password) const;
  /// It has every statement that failed.
  [[nodiscard]] std::string log() const { return process_->errors(); }

 private:
  ScratchDirectory folder_;
  std::uint16_t port_ = 0;
  std::optional<Process> process_;
};

enum class DatabaseKind : std::uint8_t { sqlite, postgresql };

/// An empty database, which a test reaches through that database's own shell.
class TestDatabase {
 public:
  explicit TestDatabase(DatabaseKind kind);

  [[nodiscard]] bool is_sqlite() const { return server_ == nullptr; }
  [[nodiscard]] std::string address() const;
  [[nodiscard]] PostgresqlServer& server() const { return *server_; }

  /// Returns a line for each row, with `|` between values. Throws if a statement fails.
  std::string run(const std::string& sql) const;
  /// Makes it empty again.
  void clear() const;

 private:
  ScratchDirectory folder_;
  std::unique_ptr<PostgresqlServer> server_;
};

}  // namespace quadrille::testing
