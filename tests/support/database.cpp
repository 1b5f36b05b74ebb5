#include "tests/support/database.hpp"

#include <csignal>
#include <stdexcept>
#include <thread>

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

namespace quadrille::testing {
namespace {

namespace fs = std::filesystem;

/// Debian keeps the server's programs off the PATH, in a folder for each version.
std::string postgresql_program(const std::string& name) {
  std::string newest;
  std::error_code ignored;
  for (const fs::directory_entry& version :
       fs::directory_iterator("/usr/lib/postgresql", ignored)) {
    if (const fs::path program = version.path() / "bin" / name; fs::exists(program)) {
      newest = std::max(newest, program.string());
    }
  }
  return newest.empty() ? name : newest;
}

/// PostgreSQL refuses to run as root. Either way it ends with the test.
std::vector<std::string> unprivileged(const fs::path& folder, std::vector<std::string> command) {
  if (::geteuid() == 0) {
    command.insert(command.begin(), {"--reuid=nobody", "--regid=nogroup", "--clear-groups"});
  }
  command.insert(command.begin(),
                 {"/usr/bin/env", "--chdir", folder, "setpriv", "--pdeathsig=QUIT"});
  return command;
}

std::string output_or_throw(std::vector<std::string> command, std::string_view input = "") {
  Process process(std::move(command));
  process.feed(input);
  Ending ending = process.finish();
  if (ending.status != 0) {
    throw std::runtime_error(ending.errors + std::string(input));
  }
  return std::move(ending.output);
}

std::uint16_t free_port() {
  const int socket = ::socket(AF_INET, SOCK_STREAM, 0);
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof(address);
  auto* general = reinterpret_cast<sockaddr*>(&address);
  const bool is_bound =
      ::bind(socket, general, size) == 0 && ::getsockname(socket, general, &size) == 0;
  ::close(socket);
  if (!is_bound) {
    throw std::runtime_error("there is no free port");
  }
  return ntohs(address.sin_port);
}

}  // namespace

PostgresqlServer::PostgresqlServer() {
  fs::permissions(folder_.path(), fs::perms::all);
  fs::permissions(folder_.write("password", password), fs::perms::others_read,
                  fs::perm_options::add);
  output_or_throw(unprivileged(
      folder_.path(),
      {postgresql_program("initdb"), "--pgdata=data", "--username=tester", "--pwfile=password",
       "--auth=password", "--encoding=UTF8", "--no-locale", "--no-sync"}));
  // Another test may take the port before the server does.
  for (int attempts = 1; !process_; ++attempts) {
    try {
      port_ = free_port();
      start();
    } catch (const std::runtime_error&) {
      if (attempts == 3) {
        throw;
      }
    }
  }
}

PostgresqlServer::~PostgresqlServer() {
  stop();
}

void PostgresqlServer::start() {
  process_.emplace(
      unprivileged(folder_.path(), {postgresql_program("postgres"), "-D", "data", "-h", "127.0.0.1",
                                    "-p", std::to_string(port_), "-k", "", "-F", "-c", "jit=off"}));
  while (log().find("ready to accept connections") == std::string::npos) {
    if (!process_->is_running()) {
      const std::string errors = log();
      process_.reset();
      throw std::runtime_error(errors);
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

void PostgresqlServer::stop() {
  if (process_) {
    process_->send(SIGQUIT);
    process_->finish();
    process_.reset();
  }
}

std::string PostgresqlServer::address(std::string_view given_password) const {
  return "postgresql://tester:" + std::string(given_password) +
         "@127.0.0.1:" + std::to_string(port_) + "/postgres";
}

TestDatabase::TestDatabase(DatabaseKind kind)
    : server_(kind == DatabaseKind::postgresql ? std::make_unique<PostgresqlServer>() : nullptr) {}

std::string TestDatabase::address() const {
  return is_sqlite() ? "sqlite:" + (folder_ / "test.sqlite").string() : server_->address();
}

std::string TestDatabase::run(const std::string& sql) const {
  if (is_sqlite()) {
    return output_or_throw({"/usr/bin/env", "sqlite3", "-bail", folder_ / "test.sqlite"}, sql);
  }
  return output_or_throw(
      {"/usr/bin/env", "PGCLIENTENCODING=UTF8", postgresql_program("psql"), "--no-psqlrc",
       "--quiet", "--tuples-only", "--no-align", "--set=ON_ERROR_STOP=1", address()},
      sql);
}

void TestDatabase::clear() const {
  if (!is_sqlite()) {
    run("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
  }
  for (const char* file : {"test.sqlite", "test.sqlite-wal", "test.sqlite-shm"}) {
    fs::remove(folder_ / file);
  }
}

}  // namespace quadrille::testing
