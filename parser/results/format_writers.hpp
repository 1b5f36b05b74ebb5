#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "parser/results/solution_writer.hpp"

// The writer of each format, and the document that answers an ASK where it is more than a word.
namespace quadrille::results {

using Variables = std::vector<std::string>;

/// SPARQL 1.2 Query Results JSON Format, or its RDF-star forerunner.
std::unique_ptr<SolutionWriter> make_json_writer(std::ostream& out, const Variables& variables,
                                                 ResultFormat format);
std::string json_boolean(std::string_view answer);

/// SPARQL 1.2 Query Results XML Format, which writes triple terms as its RDF-star forerunner did.
std::unique_ptr<SolutionWriter> make_xml_writer(std::ostream& out, const Variables& variables);
std::string xml_boolean(std::string_view answer);

/// SPARQL 1.2 Query Results CSV and TSV Formats.
std::unique_ptr<SolutionWriter> make_csv_writer(std::ostream& out, const Variables& variables,
                                                bool is_spreadsheet_safe);
std::unique_ptr<SolutionWriter> make_tsv_writer(std::ostream& out, const Variables& variables);

/// Aligned columns of Turtle terms. The first thousand rows set the widths, and no value is cut.
std::unique_ptr<SolutionWriter> make_table_writer(std::ostream& out, const Variables& variables,
                                                  const Prefixes& prefixes);
/// The same with each term's bare text, for values that are not RDF.
std::unique_ptr<SolutionWriter> make_text_table_writer(std::ostream& out,
                                                       const Variables& variables);

}  // namespace quadrille::results
