#include <utility>

#include <fmt/core.h>

#include "apps/notation/json.hpp"
#include "apps/notation/reports.hpp"
#include "apps/server/routes/representation.hpp"
#include "apps/server/routes/routes.hpp"

namespace quadrille::server {

void answer_info(Call& call) {
  call.parameters.allow_only("/info", {"format"});
  using notation::json_string;
  const Store store = call.services.store.current();
  std::ostream& out = begin_json(call);
  out << fmt::format(R"({{{}, "version": {}, "read_only": {}, "prefixes": {{)",
                     notation::info_json_members(store.info()), json_string(version()),
                     call.services.store.is_read_only());
  const Prefixes prefixes = store.snapshot().prefixes();
  for (const char* separator = ""; const auto& [name, iri] : prefixes) {
    out << std::exchange(separator, ", ") << json_string(name) << ": " << json_string(iri);
  }
  out << "}}\n";
}

}  // namespace quadrille::server
