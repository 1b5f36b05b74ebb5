#include "parser/results/solution_writer.hpp"

#include "parser/rdf/rewriting/triple_iri.hpp"
#include "parser/results/format_writers.hpp"
#include "parser/streams/prefixes.hpp"
#include "parser/text/output_buffer.hpp"
#include "quadrille/results.hpp"

namespace quadrille::results {
namespace {

/// Puts an IRI in the place of each triple term.
class EncodingSolutionWriter final : public SolutionWriter {
 public:
  EncodingSolutionWriter(std::unique_ptr<SolutionWriter> inner, std::size_t columns)
      : inner_(std::move(inner)), iris_(columns), views_(columns) {}

  void write(RowView row) override {
    row_.assign(row.begin(), row.end());
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] != nullptr && row[column]->kind == TermKind::triple) {
        iris_[column] = syntax::encode_triple_iri(*row[column]->triple);
        views_[column] = rdf::TermView::iri(iris_[column]);
        row_[column] = &views_[column];
      }
    }
    inner_->write(row_);
  }

  void finish() override { inner_->finish(); }

 private:
  std::unique_ptr<SolutionWriter> inner_;
  std::vector<std::string> iris_;
  std::vector<rdf::TermView> views_;
  std::vector<const rdf::TermView*> row_;
};

std::unique_ptr<SolutionWriter> make_format_writer(std::ostream& out, ResultFormat format,
                                                   const Variables& variables,
                                                   const WriteOptions& options) {
  switch (format) {
    case ResultFormat::json:
    case ResultFormat::json_star:
      return make_json_writer(out, variables, format);
    case ResultFormat::xml:
    case ResultFormat::xml_star:
      return make_xml_writer(out, variables);
    case ResultFormat::csv:
      return make_csv_writer(out, variables, options.spreadsheet_safe);
    case ResultFormat::tsv:
      return make_tsv_writer(out, variables);
    case ResultFormat::table:
      break;
  }
  return make_table_writer(out, variables, syntax::with_standard_prefixes(options.prefixes));
}

}  // namespace

std::unique_ptr<SolutionWriter> make_solution_writer(std::ostream& out, ResultFormat format,
                                                     const std::vector<std::string>& variables,
                                                     const WriteOptions& options) {
  std::unique_ptr<SolutionWriter> writer = make_format_writer(out, format, variables, options);
  if (options.encode_triple_terms) {
    return std::make_unique<EncodingSolutionWriter>(std::move(writer), variables.size());
  }
  return writer;
}

}  // namespace quadrille::results

namespace quadrille {

void write_boolean(std::ostream& out, bool answer, ResultFormat format) {
  const std::string word = answer ? "true" : "false";
  syntax::OutputBuffer buffer(out);
  if (format == ResultFormat::json || format == ResultFormat::json_star) {
    buffer.text() = results::json_boolean(word);
  } else if (format == ResultFormat::xml || format == ResultFormat::xml_star) {
    buffer.text() = results::xml_boolean(word);
  } else {
    // The CSV and TSV formats define no answer to an ASK.
    buffer.text() = word + (format == ResultFormat::csv ? "\r\n" : "\n");
  }
  buffer.finish();
}

}  // namespace quadrille
