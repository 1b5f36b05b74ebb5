#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/arguments/reading.hpp"
#include "apps/cli/arguments/values.hpp"
#include "apps/cli/arguments/writing.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/reports/omissions.hpp"
#include "apps/cli/verbs.hpp"

namespace quadrille::cli {
namespace {

struct ConvertVerb {
  std::string file;
  Reading reading;
  std::string format = "nq";
  Writing writing;

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void ConvertVerb::declare(Syntax& syntax) {
  syntax.summary = "Write RDF in another syntax to standard output";
  syntax.add("FILE", &file, "An RDF file or folder, or -").required();
  add_reading(syntax, reading);
  add_tolerance(syntax, reading);
  add_output_format(syntax, format);
  add_writing(syntax, writing);
  syntax.examples = {
      "quadrille convert ontology.owl --format ttl",
      "quadrille convert dump.nq.bz2 --lenient --reification terms | zstd > clean.nq.zst"};
}

ExitStatus ConvertVerb::run(const StoreOptions& /*resources*/) const {
  const RdfFormat syntax = output_format_argument(format);
  const WriteOptions write_options = write_options_of(writing, syntax);
  ReadOptions read_options = read_options_of(reading);
  read_options.keep_blank_node_labels = true;

  const StandardOutput output;
  const ReadReport report =
      convert_rdf(input_argument(file), read_options, output.stream(), syntax, write_options);
  output.finish();
  report_omissions(report.omissions);
  return ExitStatus::done;
}

}  // namespace

Verb convert_verb() {
  return verb_of<ConvertVerb>("convert");
}

}  // namespace quadrille::cli
