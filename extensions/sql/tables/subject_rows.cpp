#include "extensions/sql/tables/subject_rows.hpp"

#include "rdf/vocabulary.hpp"

namespace quadrille::sql {
namespace {

std::size_t clustered_table_named(const std::string& name, const proptables::TableLayout& layout) {
  for (std::size_t index = 0; index < layout.tables().size(); ++index) {
    if (layout.tables()[index].name == name && layout.tables()[index].rdf_class == no_id) {
      return index;
    }
  }
  throw RequestError("the store's layout has changed, and has no table " + quoted_name(name));
}

}  // namespace

TableBinding::TableBinding(const Definition& definition, Reader& reader)
    : cells(definition.fields.size()) {
  const proptables::TableLayout& layout = reader.layout();
  std::optional<std::size_t> table;
  if (definition.rdf_class) {
    rdf_type = reader.id_of(Term::iri(std::string(vocabulary::rdf_type)));
    rdf_class = reader.id_of(*definition.rdf_class);
    table = layout.table_of_class(rdf_class);
  } else {
    table = clustered_table_named(definition.name, layout);
  }
  if (table) {
    shape = layout.shape(*table);
  }
  const std::uint64_t stored = shape ? reader.state().root().table(shape->number).rows : 0;
  rows = definition.rdf_class ? static_cast<std::uint64_t>(reader.count(no_id, rdf_type, rdf_class))
                              : stored;
  has_guests = rows > stored;

  for (std::size_t field = first_cell_field; field < cells.size(); ++field) {
    Cell& cell = cells[field];
    cell = {reader.id_of(*definition.fields[field].property), definition.fields[field].affinity};
    if (const auto column =
            table ? layout.tables()[*table].column_of(cell.property) : std::nullopt) {
      const std::uint64_t filled = layout.counts({*table, *column}).filled();
      cell.column = proptables::first_cell + *column;
      cell.fill = stored > 0 ? static_cast<double>(filled) / static_cast<double>(stored) : 1;
    }
  }
}

SubjectRows::SubjectRows(Reader& reader, std::shared_ptr<const TableBinding> binding)
    : reader_(&reader), binding_(std::move(binding)) {
  if (binding_->shape) {
    stored_.emplace(reader.state(), *binding_->shape);
  }
}

RowRange SubjectRows::stored_in(Id graph) {
  if (!stored_) {
    return {};
  }
  return graph != no_id ? stored_->find({graph})
                        : RowRange{stored_->find({default_graph_id}).end, stored_->rows()};
}

std::optional<SubjectRow> SubjectRows::find(Id graph, Id subject) {
  if (const RowRange rows = stored_ ? stored_->find({graph, subject}) : RowRange(); !rows.empty()) {
    return SubjectRow{graph, subject, rows.begin};
  }
  if (binding_->has_guests &&
      reader_->finder().find({graph, subject, binding_->rdf_type, binding_->rdf_class}) > 0) {
    return SubjectRow{graph, subject};
  }
  return std::nullopt;
}

std::vector<Id> SubjectRows::values(const SubjectRow& row, std::size_t field) {
  proptables::QuadFinder& finder = reader_->finder();
  std::vector<Id> ids(
      finder.find({row.graph, row.subject, binding_->cells[field].property, no_id}));
  finder.read(0, object_position, ids);
  return ids;
}

Id SubjectRows::shown(const SubjectRow& row, std::size_t field) {
  const TableBinding::Cell& cell = binding_->cells[field];
  if (row.position && cell.column) {
    if (const Id id = stored_->at(*row.position, *cell.column); id != several_id) {
      return id;
    }
  }
  const std::vector<Id> ids = values(row, field);
  if (ids.size() == 1) {
    return ids.front();
  }
  Id least = no_id;
  Value least_value;
  for (const Id id : ids) {
    Value value = to_value(reader_->value(id, cell.affinity));
    if (least == no_id || sorts_before(value, least_value)) {
      least = id;
      least_value = std::move(value);
    }
  }
  return least;
}

}  // namespace quadrille::sql
