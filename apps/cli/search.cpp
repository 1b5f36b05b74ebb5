#include "quadrille/search.hpp"

#include <algorithm>
#include <array>

#include "apps/cli/arguments.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/interruption.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"

namespace quadrille::cli {
namespace {

std::optional<search::ValueSchema> schema_argument(const std::optional<std::string>& name) {
  return name ? search::value_schema_named(*name) : std::nullopt;
}

}  // namespace

ExitStatus SearchVerb::run(const Resources& resources) const {
  require_standard_input_once(std::array{store, request.file.value_or(request.text.value_or(""))});
  const RdfFormat syntax = output_format_argument(format);
  const RequestText text = read_request(request);
  const Interruption interruption;
  search::SearchOptions options{.viewer = {.hide_unmarked = rules.is_private},
                                .page_size = rules.page_size,
                                .query_schema = schema_argument(schema),
                                .result_schema = schema_argument(result_schema),
                                .query = {.parse = text.options, .stop = interruption.token()}};
  if (timeout_seconds) {
    options.query.timeout = timeout_argument(*timeout_seconds);
  }
  for (const std::string& group : groups) {
    options.viewer.groups.push_back(Term::iri(iri_argument("--as", group)));
  }
  const Snapshot snapshot =
      open_for_reading(store, store_options(resources), {.stop = interruption.token()}).snapshot();
  const search::Page page = search::find_page(snapshot, text.text, options);
  StandardOutput output;
  page.write(output.stream(), syntax);
  output.finish();
  return ExitStatus::done;
}

}  // namespace quadrille::cli
