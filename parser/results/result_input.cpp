#include "parser/rdf/rewriting/triple_iri.hpp"
#include "parser/results/result_reader.hpp"

namespace quadrille {
namespace {

ResultFormat format_of_results(std::string_view text) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  const char first = start == std::string_view::npos ? ' ' : text[start];
  if (first == '{') {
    return ResultFormat::json;
  }
  return first == '<' ? ResultFormat::xml : ResultFormat::tsv;
}

void decode_triple_terms(SolutionTable::Row& row) {
  for (std::optional<Term>& value : row) {
    if (!value || !value->is_iri()) {
      continue;
    }
    if (auto triple =
            syntax::decode_triple_iri(value->value(), syntax::BlankNodeScope::verbatim())) {
      value = std::move(triple);
    }
  }
}

}  // namespace

QueryResult read_results(const Input& input, const ResultReadOptions& options) {
  const std::string text = read_text(input);
  QueryResult result =
      results::read_results(text, options.format.value_or(format_of_results(text)), input.name);
  if (auto* table = std::get_if<SolutionTable>(&result);
      table != nullptr && options.decode_triple_terms) {
    for (SolutionTable::Row& row : table->rows) {
      decode_triple_terms(row);
    }
  }
  return result;
}

}  // namespace quadrille
