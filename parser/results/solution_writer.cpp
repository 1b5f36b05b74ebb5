#include "parser/results/solution_writer.hpp"

#include "parser/rdf/writers/output_buffer.hpp"
#include "parser/results/format_writers.hpp"
#include "quadrille/results.hpp"

namespace quadrille {

std::unique_ptr<results::SolutionWriter> results::make_solution_writer(
    std::ostream& out, ResultFormat format, const std::vector<std::string>& variables,
    const Prefixes& prefixes) {
  switch (format) {
    case ResultFormat::json:
      return make_json_writer(out, variables);
    case ResultFormat::xml:
      return make_xml_writer(out, variables);
    case ResultFormat::csv:
      return make_csv_writer(out, variables);
    case ResultFormat::tsv:
      return make_tsv_writer(out, variables);
    case ResultFormat::table:
      break;
  }
  return make_table_writer(out, variables, prefixes);
}

void write_boolean(std::ostream& out, bool answer, ResultFormat format) {
  const std::string word = answer ? "true" : "false";
  syntax::OutputBuffer buffer(out);
  if (format == ResultFormat::json) {
    buffer.text() = results::json_boolean(word);
  } else if (format == ResultFormat::xml) {
    buffer.text() = results::xml_boolean(word);
  } else {
    // The CSV and TSV formats define no answer to an ASK.
    buffer.text() = word + (format == ResultFormat::csv ? "\r\n" : "\n");
  }
  buffer.finish();
}

}  // namespace quadrille
