#include "quadrille/search.hpp"

#include <algorithm>
#include <array>

#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/arguments/request.hpp"
#include "apps/cli/arguments/search_rules.hpp"
#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/interruption.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"

namespace quadrille::cli {
namespace {

struct SearchVerb {
  std::string store;
  RequestSource request;
  std::vector<std::string> groups;
  SearchRules rules;
  std::string format = "jsonld";
  std::optional<std::string> schema;
  std::optional<std::string> result_schema;
  std::optional<double> timeout_seconds;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void SearchVerb::declare(Syntax& syntax) {
  syntax.summary = "Run a guarded search: a page of resources, without what the caller may not see";
  add_read_store(syntax, store);
  add_request(syntax, "QUERY", request);
  syntax.add("--as", &groups, "A group that the caller is in").takes("IRI");
  add_search_rules(syntax, rules);
  syntax.add("--format", &format, "jsonld (default), ttl or rdf")
      .takes("F")
      .suggests({"jsonld", "ttl", "rdf"});
  syntax
      .add("--schema", &schema,
           "Whether the query sees values as nodes (default: if it asks for them)")
      .takes("simple|complex");
  syntax.add("--result-schema", &result_schema, "The same for the results (default: as the query)")
      .takes("simple|complex");
  add_timeout(syntax, timeout_seconds);
  syntax.notes =
      "The query is a CONSTRUCT that marks one variable qd:isMainResource true. OFFSET is the "
      "page, from 0.\nIt declares its own prefixes, and has none of the store's.";
  syntax.examples = {
      "quadrille search letters.db --file between.rq --as https://letters.example/group/editors"};
}

std::optional<search::ValueSchema> schema_argument(const std::optional<std::string>& name) {
  return name ? search::value_schema_named(*name) : std::nullopt;
}

ExitStatus SearchVerb::run(const StoreOptions& resources) const {
  require_standard_input_once(std::array{store, request.origin()});
  const RdfFormat syntax = output_format_argument(format);
  const RequestText text = read_request(request);
  const Interruption interruption;
  search::SearchOptions options{.viewer = {.hide_unmarked = rules.is_private},

                                .query_schema = schema_argument(schema),
                                .result_schema = schema_argument(result_schema),
                                .query = {.parse = text.options, .stop = interruption.token()}};
  options.page_size = rules.page_size.value_or(options.page_size);
  options.query.timeout = timeout_argument(timeout_seconds);
  const Snapshot snapshot =
      open_for_reading(store, resources, {.stop = interruption.token()}).snapshot();
  for (const std::string& group : groups) {
    options.viewer.groups.push_back(name_argument("--as", group, snapshot.prefixes()));
  }
  const search::Page page = search::find_page(snapshot, text.text, options);
  const StandardOutput output;
  page.write(output.stream(), syntax);
  output.finish();
  return ExitStatus::done;
}

}  // namespace

Verb search_verb() {
  return verb_of<SearchVerb>("search");
}

}  // namespace quadrille::cli
