#include <algorithm>

#include "exec/context/stop_signal.hpp"
#include "extensions/mapped/export/destination.hpp"
#include "extensions/mapped/mapping/model.hpp"
#include "quadrille/mapped.hpp"

namespace quadrille::mapped {
namespace {

/// Gathers rows, and hands them on a table at a time.
class RowBuffers {
 public:
  RowBuffers(Destination& destination, std::size_t memory)
      : destination_(destination), memory_(memory) {}

  void add(const Table& table, Row row) {
    for (const Cell& cell : row) {
      const auto* text = std::get_if<std::string>(&cell);
      bytes_ += sizeof(Cell) + (text != nullptr ? text->size() : 0);
    }
    rows_[&table].push_back(std::move(row));
    if (bytes_ > memory_) {
      flush();
    }
  }

  void flush() {
    for (const auto& [table, rows] : std::exchange(rows_, {})) {
      destination_.add(*table, rows);
    }
    bytes_ = 0;
  }

 private:
  Destination& destination_;
  std::size_t memory_;
  std::size_t bytes_ = 0;
  std::map<const Table*, std::vector<Row>> rows_;
};

/// Returns false, and changes nothing, if the columns cannot hold the term.
bool put_term(const Table& table, const TermMap& map, const Term& term, Row& row) {
  std::optional<Row> cells = map.cells_of(term);
  for (std::size_t index = 0; cells && index < cells->size(); ++index) {
    row[static_cast<std::size_t>(map.columns[index] - table.columns.data())] =
        std::move((*cells)[index]);
  }
  return cells.has_value();
}

/// Turns statements into rows.
class StatementRouter {
 public:
  StatementRouter(const Survey& survey, const Model& model, const engine::View& view,
                  RowBuffers& buffers)
      : survey_(survey), model_(model), terms_(*view.state), buffers_(buffers) {
    for (const Assertion* assertion : model.assertions()) {
      if (assertion->object.kind != TermMap::Kind::constant) {
        places_[{assertion->subject.home, terms_.find(assertion->predicate.constant)}] = assertion;
      }
    }
  }

  std::uint64_t statements = 0;
  std::uint64_t others = 0;
  /// Those that have a column or a link, and other statements in the same graph too.
  std::map<Id, Term> shared_properties;

  void add_subject(std::span<const IdQuad> quads) {
    statements += quads.size();
    const Term subject = terms_.term(quads.front()[subject_position]);
    const std::optional<std::size_t> group = survey_.group_of(quads.front()[subject_position]);
    if (!group || quads.front()[graph_position] != survey_.graph) {
      std::ranges::for_each(quads, [&](const IdQuad& quad) { add_other(subject, quad); });
      return;
    }
    const MappedTable& table = model_.tables[*group];
    Row row(table.table->columns.size());
    put_term(*table.table, table.subject, subject, row);
    Id filled = no_id;
    for (const IdQuad& quad : quads) {
      if (survey_.is_membership(survey_.groups[*group], quad)) {
        continue;
      }
      const auto place = places_.find({&table, quad[predicate_position]});
      if (place == places_.end() || filled == quad[predicate_position] ||
          !put(*place->second, subject, quad, row)) {
        add_other(subject, quad);
      } else if (place->second->owner != nullptr) {
        filled = quad[predicate_position];
      }
    }
    buffers_.add(*table.table, std::move(row));
  }

  void add_empty_graph(const Term& name) {
    const Assertion& rest = *model_.statements;
    Row row{"", "", "", Null(), Null()};
    put_term(*rest.table, *rest.graph, name, row);
    buffers_.add(*rest.table, std::move(row));
  }

 private:
  bool put(const Assertion& assertion, const Term& subject, const IdQuad& quad, Row& own_row) {
    const Term object = terms_.term(quad[object_position]);
    if (assertion.owner != nullptr) {
      return put_term(*assertion.table, assertion.object, object, own_row);
    }
    Row row(assertion.table->columns.size());
    if (!put_term(*assertion.table, assertion.object, object, row)) {
      return false;
    }
    put_term(*assertion.table, assertion.subject, subject, row);
    buffers_.add(*assertion.table, std::move(row));
    return true;
  }

  void add_other(const Term& subject, const IdQuad& quad) {
    ++others;
    const Assertion& rest = *model_.statements;
    const Term predicate = terms_.term(quad[predicate_position]);
    Row row(rest.table->columns.size());
    put_term(*rest.table, rest.subject, subject, row);
    put_term(*rest.table, rest.predicate, predicate, row);
    put_term(*rest.table, rest.object, terms_.term(quad[object_position]), row);
    if (quad[graph_position] != default_graph_id) {
      put_term(*rest.table, *rest.graph, terms_.term(quad[graph_position]), row);
    }
    if (quad[graph_position] == survey_.graph && !model_.assertions_of(predicate).empty()) {
      shared_properties.try_emplace(quad[predicate_position], predicate);
    }
    buffers_.add(*rest.table, std::move(row));
  }

  const Survey& survey_;
  const Model& model_;
  dictionary::TermReader terms_;
  RowBuffers& buffers_;
  std::map<std::pair<const MappedTable*, Id>, const Assertion*> places_;
};

}  // namespace

ExportReport export_to(const Snapshot& snapshot, std::string_view address, std::ostream& mapping,
                       const ExportOptions& options) {
  const Snapshot asserted = snapshot.asserted();
  const engine::View& view = *engine::View::of(asserted);
  if (view.source != nullptr) {
    throw RequestError("only a store can be exported; load the statements into one first");
  }
  std::vector<Address> addresses{Address(address)};
  for (const std::string& shard : options.shards) {
    addresses.emplace_back(shard);
  }
  const Poll poll = [stop = exec::StopSignal(options.stop, std::nullopt)] { stop.poll(); };
  const Dialect dialect = addresses.front().dialect();
  // It connects at once, so that a wrong address shows before the store is read.
  Design design;
  const std::unique_ptr<Destination> destination =
      addresses.size() > 1 ? to_shards(addresses, design, poll)
                           : to_one_database(addresses.front(), design, poll);

  const Survey survey(view, dialect, poll);
  design = design_tables(survey, view, dialect);
  const Model model(design.mapping, design.catalog);
  destination->create_tables();
  constexpr std::size_t max_buffered_bytes = std::size_t{32} << 20U;
  RowBuffers buffers(*destination,
                     std::min(view.resources->request_memory() / 4, max_buffered_bytes));
  StatementRouter router(survey, model, view, buffers);
  survey.for_each_subject([&](std::span<const IdQuad> quads) { router.add_subject(quads); });
  for (const Term& graph : asserted.graphs()) {
    if (asserted.count({.graph = graph}) == 0) {
      router.add_empty_graph(graph);
    }
  }
  buffers.flush();
  destination->finish();

  for (const auto& [id, property] : router.shared_properties) {
    design.mapping.statements->shared_properties.push_back(property);
  }
  // Tables whose mapping could not be written would be of no use.
  write_turtle(design.mapping, mapping);
  destination->commit();
  return {router.statements, design.catalog.tables.size() - 1, router.others};
}

}  // namespace quadrille::mapped
