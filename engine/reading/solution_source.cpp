#include "engine/reading/solution_source.hpp"

#include "engine/reading/solution_output.hpp"
#include "engine/state/remembered_prefixes.hpp"
#include "parser/streams/prefixes.hpp"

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
    : run_(std::move(view), query, options, start_request(options)),
      selected_(query.selected),
      names_(std::make_shared<const std::vector<std::string>>(selected_names(query))),
      prefixes_(query.prefixes),
      columns_(selected_.size()) {
  run_.worker().execution().read_in_passing();
}

bool SelectSource::has_row() {
  run_.worker().poll_rarely(16);
  if (row_ < rows_) {
    return true;
  }
  batch_ = run_.next();
  if (batch_ == nullptr) {
    return false;
  }
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    columns_[column] = exec::OperandReader(*batch_, selected_[column]);
  }
  rows_ = batch_->size();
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
  return Internals::make<Solution>(names_, std::move(values));
}

void SelectSource::write(std::ostream& out, ResultFormat format, WriteOptions options) {
  // A query that fails at once should leave no half of a document.
  const bool has_rows = has_row();
  if (format == ResultFormat::table) {
    syntax::add_spare_prefixes(options.prefixes,
                               with_remembered_prefixes(prefixes_, run_.worker().state()));
  }
  const auto writer = results::make_solution_writer(out, format, *names_, options);
  if (has_rows) {
    write_solutions(run_, selected_, *batch_, {std::exchange(row_, rows_), rows_}, *writer);
  }
  writer->finish();
}

}  // namespace quadrille::engine
