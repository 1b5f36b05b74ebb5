#include "quadrille/results.hpp"

#include <array>
#include <set>
#include <sstream>

#include "parser/results/format_readers.hpp"
#include "parser/results/result_parser.hpp"
#include "parser/results/solution_writer.hpp"
#include "parser/text/text_error.hpp"
#include "rdf/utf8.hpp"
#include "rdf/well_formed.hpp"
#include "tests/fuzz/targets/promise.hpp"
#include "tests/fuzz/targets/sample.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace quadrille::testing {
namespace {

constexpr std::array result_formats{
    ResultFormat::json,     ResultFormat::xml, ResultFormat::tsv,  ResultFormat::json_star,
    ResultFormat::xml_star, ResultFormat::csv, ResultFormat::table};

std::string write_table(const SolutionTable& table, ResultFormat format) {
  std::ostringstream out;
  const auto writer = results::make_solution_writer(out, format, table.variables, {});
  for (const SolutionTable::Row& row : table.rows) {
    std::vector<rdf::TermView> terms(row.size());
    std::vector<const rdf::TermView*> cells(row.size());
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (const std::optional<Term>& term = row[column]) {
        terms[column] = rdf::view_of(*term);
        cells[column] = &terms[column];
      }
    }
    writer->write(cells);
  }
  writer->finish();
  return out.str();
}

/// The readers pass on what another server wrote, where the writers count on what a query gives.
bool could_be_an_answer(const SolutionTable& table) {
  bool is_sound =
      std::set(table.variables.begin(), table.variables.end()).size() == table.variables.size();
  for (const std::string& variable : table.variables) {
    is_sound = is_sound && rdf::is_blank_node_label(variable);
  }
  for (const SolutionTable::Row& row : table.rows) {
    promise(row.size() == table.variables.size(), "a row has an entry for each variable");
    for (const std::optional<Term>& term : row) {
      is_sound = is_sound && !(term && rdf::why_malformed(*term));
    }
  }
  return is_sound;
}

/// Nothing for text that is refused.
std::optional<std::deque<results::Bindings>> read_in_pieces(std::string_view text) {
  const std::size_t piece_bytes = 1 + text.size() % 64;
  const auto parser = text.starts_with('<') ? results::make_xml_result_parser()
                                            : results::make_json_result_parser();
  std::deque<results::Bindings> solutions;
  try {
    for (std::size_t start = 0; start < text.size(); start += piece_bytes) {
      parser->feed(text.substr(start, piece_bytes), solutions);
    }
    parser->finish(solutions);
  } catch (const syntax::TextError&) {
    return std::nullopt;
  } catch (const results::ShapeError&) {
    return std::nullopt;
  }
  return solutions;
}

void check_pieces(const SolutionTable& table, const std::string& text) {
  const auto solutions = read_in_pieces(text);
  std::vector<SolutionTable::Row> rows;
  for (const results::Bindings& solution : solutions.value_or(std::deque<results::Bindings>())) {
    SolutionTable::Row& row = rows.emplace_back(table.variables.size());
    for (const auto& [name, term] : solution) {
      row[results::column_of(table, name)] = term;
    }
  }
  promise(solutions && rows == table.rows, "results are the same in pieces", text);
}

void check_round_trip(const SolutionTable& table, ResultFormat format) {
  std::string text;
  try {
    text = write_table(table, format);
  } catch (const RequestError& error) {
    promise(format == ResultFormat::xml || format == ResultFormat::xml_star,
            "only XML lacks characters", error.what());
    return;
  }
  promise(rdf::utf8::is_valid(text), "results are written in UTF-8", text);
  if (format == ResultFormat::csv || format == ResultFormat::table) {
    return;
  }
  promise(results::read_results(text, format, "written") == QueryResult(table),
          "results that are written read as they were", text);
  if (format != ResultFormat::tsv) {
    check_pieces(table, text);
  }
}

}  // namespace

bool fuzz_results(std::string_view input) {
  Sample sample(input);
  read_in_pieces(sample.text());
  QueryResult result;
  try {
    result = read_results(Input::text(std::string(sample.text())),
                          {.decode_triple_terms = sample.take_option()});
  } catch (const Error& error) {
    check_message(error.what());
    return false;
  }
  const auto* table = std::get_if<SolutionTable>(&result);
  if (table != nullptr && could_be_an_answer(*table)) {
    check_round_trip(*table, sample.random().pick(result_formats));
  }
  return true;
}

}  // namespace quadrille::testing
