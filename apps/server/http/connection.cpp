#include "apps/server/http/connection.hpp"

#include "apps/server/http/request_reader.hpp"

namespace quadrille::http {

void serve_connection(Socket& socket, const Handler& handler, const ConnectionLimits& limits,
                      const std::stop_token& closing) noexcept {
  try {
    RequestReader reader(socket, limits);
    while (const std::optional<Request> request = reader.next()) {
      Response response(socket, *request, reader, closing);
      handler({*request, reader, response, socket});
      if (!response.is_complete()) {
        return;
      }
      if (!response.keeps_alive()) {
        if (request->fault || !reader.is_all_read()) {
          socket.linger();
        }
        return;
      }
    }
  } catch (const std::exception&) {
    // There was no memory even for a refusal. The other connections may fare better.
    socket.reset_on_close(true);
  }
}

}  // namespace quadrille::http
