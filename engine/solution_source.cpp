#include "engine/solution_source.hpp"

#include "engine/remembered_prefixes.hpp"
#include "parser/rdf/prefixes.hpp"
#include "parser/results/solution_writer.hpp"

namespace quadrille::engine {

std::vector<std::string> selected_names(const algebra::Query& query) {
  std::vector<std::string> names;
  names.reserve(query.selected.size());
  for (const algebra::Variable variable : query.selected) {
    names.push_back(query.variables.name(variable));
  }
  return names;
}

SelectSource::SelectSource(std::shared_ptr<const View> view, const algebra::Query& query,
                           const QueryOptions& options)
    : run_(std::move(view), query, options),
      selected_(query.selected),
      names_(std::make_shared<const std::vector<std::string>>(selected_names(query))),
      prefixes_(query.prefixes),
      columns_(selected_.size()) {}

bool SelectSource::has_row() {
  run_.worker().poll_rarely(16);
  if (row_ < rows_) {
    return true;
  }
  const exec::Batch* batch = run_.next();
  if (batch == nullptr) {
    return false;
  }
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    columns_[column] = exec::OperandReader(*batch, selected_[column]);
  }
  rows_ = batch->size();
  row_ = 0;
  return true;
}

std::optional<Solution> SelectSource::next() {
  if (!has_row()) {
    return std::nullopt;
  }
  std::vector<std::optional<Term>> values(columns_.size());
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (const Id id = columns_[column][row_]; id != no_id) {
      values[column] = run_.worker().terms().term(id);
    }
  }
  ++row_;
  return Solution(names_, std::move(values));
}

void SelectSource::write(std::ostream& out, ResultFormat format, WriteOptions options) {
  // A query that fails at once should leave no half of a document.
  has_row();
  if (format == ResultFormat::table) {
    syntax::add_spare_prefixes(options.prefixes,
                               with_remembered_prefixes(prefixes_, run_.worker().state().root()));
  }
  const auto writer = results::make_solution_writer(out, format, *names_, options);
  dictionary::QueryTerms& terms = run_.worker().terms();
  std::vector<rdf::TermView> views(columns_.size());
  std::vector<const rdf::TermView*> row(columns_.size());
  for (; has_row(); ++row_) {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const Id id = columns_[column][row_];
      row[column] = id == no_id ? nullptr : &(views[column] = terms.view(id));
    }
    writer->write(row);
    terms.release();
  }
  writer->finish();
}

}  // namespace quadrille::engine
