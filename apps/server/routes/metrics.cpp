#include <fstream>

#include <unistd.h>

#include "apps/server/routes/routes.hpp"

namespace quadrille::server {
namespace {

std::uint64_t resident_bytes() {
  std::uint64_t all_pages = 0;
  std::uint64_t resident_pages = 0;
  std::ifstream("/proc/self/statm") >> all_pages >> resident_pages;
  return resident_pages * static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE));
}

}  // namespace

void answer_metrics(Call& call) {
  const Services& services = call.services;
  const StoreInfo info = services.store.current().info();
  std::ostream& out = call.response.body("text/plain; version=0.0.4; charset=utf-8");
  const auto write = [&](std::string_view name, std::uint64_t value, std::string_view help) {
    write_metric_heading(out, name, name.ends_with("_total") ? "counter" : "gauge", help);
    out << name << ' ' << value << '\n';
  };
  write("quadrille_store_quads", info.quads, "Statements in the store.");
  write("quadrille_store_bytes", info.bytes, "Size of the store's files.");
  write("quadrille_store_healthy", services.store.trouble() ? 0 : 1, "1 while /health says ok.");
  write("quadrille_queries_running", services.queries.taken(), "Reads in progress.");
  write("quadrille_writes_pending", services.store.writers(), "Writes in progress or waiting.");
  write("quadrille_connections_open", services.connections.open, "Connections of clients.");
  write("quadrille_connections_dropped_total", services.connections.dropped,
        "Idle or slow connections that had to make room.");
  write("quadrille_connections_refused_total", services.connections.refused,
        "Connections for which there was no room.");
  write("process_resident_memory_bytes", resident_bytes(), "Resident memory.");
  services.metrics.write(out);
}

}  // namespace quadrille::server
