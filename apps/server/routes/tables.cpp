#include "apps/notation/reports.hpp"
#include "apps/server/routes/routes.hpp"

namespace quadrille::server {

void answer_tables(Call& call) {
  notation::write_layout_json(call.response.body("application/json"), call.read().tables());
}

}  // namespace quadrille::server
