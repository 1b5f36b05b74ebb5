#include "apps/server/routes/routes.hpp"

namespace quadrille::server {

void answer_health(Call& call) {
  const StoreKeeper& store = call.services.store;
  std::ostream& out = call.response.body("application/json");
  if (!store.trouble()) {
    out << R"({"status": "ok"})" << '\n';
    return;
  }
  // Anybody may ask, so the cause, which names files, is left to the log.
  call.response.status = http::Status::service_unavailable;
  call.response.headers.set("Retry-After", "1");
  out << R"({"status": "degraded", "detail": ")"
      << (store.is_read_only()
              ? "the store cannot be opened again, so answers may be out of date"
              : "a write failed, and others are refused until the store is open again")
      << "\"}\n";
}

}  // namespace quadrille::server
