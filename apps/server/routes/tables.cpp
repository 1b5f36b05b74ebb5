#include "apps/notation/reports.hpp"
#include "apps/server/routes/representation.hpp"
#include "apps/server/routes/routes.hpp"

namespace quadrille::server {

void answer_tables(Call& call) {
  call.parameters.allow_only("/tables", {"format"});
  notation::write_layout_json(begin_json(call), call.read().tables());
}

}  // namespace quadrille::server
