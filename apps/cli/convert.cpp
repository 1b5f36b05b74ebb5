#include "apps/cli/arguments.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/omissions.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/verbs.hpp"

namespace quadrille::cli {

ExitStatus ConvertVerb::run(const Resources& resources) const {
  store_options(resources);  // No store is opened, but a bad value is still refused.
  const RdfFormat syntax = output_format_argument(format);
  const WriteOptions write_options = write_options_of(writing, syntax);
  ReadOptions read_options = read_options_of(reading);
  read_options.keep_blank_node_labels = true;

  StandardOutput output;
  const ReadReport report =
      convert_rdf(input_argument(file), read_options, output.stream(), syntax, write_options);
  output.finish();
  report_omissions(report.omissions);
  return ExitStatus::done;
}

}  // namespace quadrille::cli
