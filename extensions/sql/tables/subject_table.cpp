#include <set>

#include "extensions/sql/tables/new_terms.hpp"
#include "extensions/sql/tables/subject_cursor.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::sql {
namespace {

/// Where a row is, or is to be.
struct Place {
  Term subject;
  std::optional<Term> graph;

  friend bool operator==(const Place&, const Place&) = default;
};

/// A row's statements are that of its class and those of its cells. Its subject may have others,
/// which no write to the row touches.
class SubjectTable final : public Table {
 public:
  using Table::Table;

  Estimate estimate(const std::shared_ptr<Reader>& reader, Conditions conditions) override {
    if (const Condition* subjects = equality_on(subject_field, conditions)) {
      return {subjects->expected_values(), subjects->expected_values() * Estimate::search_cost};
    }
    const std::shared_ptr<const TableBinding> binding = bind(reader);
    const double graph_share = share_of_graphs(reader, equality_on(graph_field, conditions));
    double rows = static_cast<double>(binding->rows) * graph_share;
    double access_cost = rows * SubjectCursor::skip_cost;
    std::set<std::size_t> fields;
    for (const Condition& condition : conditions) {
      if (condition.field >= first_cell_field && fields.insert(condition.field).second) {
        const TableBinding::Cell& cell = binding->cells[condition.field];
        const double share =
            reader->share(cell.property, condition.field, cell.affinity, conditions);
        const double entries = share * graph_share * reader->count(no_id, cell.property, no_id);
        rows *= share * cell.fill;
        access_cost = std::min(access_cost, entries * SubjectCursor::probe_cost);
      }
    }
    return {rows, Estimate::search_cost + access_cost + rows};
  }

  std::unique_ptr<RowCursor> open(const std::shared_ptr<Reader>& reader) override {
    return std::make_unique<SubjectCursor>(*reader, bind(reader));
  }

  void insert(Session& session, const Assignments& row) override {
    const std::optional<Value>& subject = row.values[subject_field];
    const Place place{subject ? resource_for(*subject, field(subject_field)) : Term::blank_node(),
                      graph_for(row.values[graph_field].value_or(Null()), field(graph_field))};
    Changes changes;
    make_room(session, place, row.replaces, changes);
    add_class(place, changes.added);
    const std::shared_ptr<Reader> reader = session.reader_for(place.subject);
    for (std::size_t index = first_cell_field; index < row.values.size(); ++index) {
      if (row.values[index]) {
        add_cell(place, index, {term_for(*row.values[index], field(index), nullptr, *reader)},
                 changes.added);
      }
    }
    if (changes.added.empty()) {
      throw RowRefusedError("a row of " + definition().name +
                            ", which has no class, needs a value");
    }
    session.apply(changes);
  }

  void update(Session& session, const RowKey& key, Assignments row) override {
    const Place from = place_of(session, key);
    Place to = from;
    if (row.values[subject_field]) {
      to.subject = resource_for(*row.values[subject_field], field(subject_field));
    }
    if (row.values[graph_field]) {
      to.graph = graph_for(*row.values[graph_field], field(graph_field));
    }
    Changes changes;
    const bool moves = to != from;
    if (moves) {
      make_room(session, to, row.replaces, changes);
      add_class(from, changes.removed);
      add_class(to, changes.added);
    }
    const std::shared_ptr<Reader> reader = session.reader_for(from.subject);
    SubjectRows rows(*reader, bind(reader));
    const SubjectRow stored{key[graph_position], key[subject_position]};
    for (std::size_t index = first_cell_field; index < row.values.size(); ++index) {
      if (moves || row.values[index]) {
        const std::vector<Term> before = terms_of(rows.values(stored, index), *reader);
        const Id shown = rows.shown(stored, index);
        add_cell(from, index, before, changes.removed);
        add_cell(to, index, assigned_values(row, index, shown, *reader).value_or(before),
                 changes.added);
      }
    }
    session.apply(changes);
  }

  void remove(Session& session, const RowKey& key) override {
    Changes changes;
    add_row(session, place_of(session, key), changes.removed);
    session.apply(changes);
  }

 private:
  [[nodiscard]] const Field& field(std::size_t index) const { return definition().fields[index]; }

  std::shared_ptr<const TableBinding> bind(const std::shared_ptr<Reader>& reader) {
    if (bound_reader_.lock() != reader) {
      binding_ = std::make_shared<const TableBinding>(definition(), *reader);
      bound_reader_ = reader;
    }
    return binding_;
  }

  double share_of_graphs(const std::shared_ptr<Reader>& reader, const Condition* equality) {
    if (equality == nullptr) {
      return 1;
    }
    SubjectRows rows(*reader, bind(reader));
    if (equality->values.empty() || !rows.binding().shape || rows.stored().rows() == 0) {
      return reader->assumed_share_of_graphs(*equality);
    }
    std::uint64_t inside = 0;
    for (const Id graph : reader->graphs(equality)) {
      inside += rows.stored_in(graph).size();
    }
    return static_cast<double>(inside) / static_cast<double>(rows.stored().rows());
  }

  static Place place_of(Session& session, const RowKey& key) {
    dictionary::TermReader& terms = session.recent_reader()->terms();
    const Id graph = key[graph_position];
    return {terms.term(key[subject_position]),
            graph == default_graph_id ? std::nullopt : std::optional(terms.term(graph))};
  }

  static std::vector<Term> terms_of(const std::vector<Id>& ids, Reader& reader) {
    std::vector<Term> terms;
    terms.reserve(ids.size());
    for (const Id id : ids) {
      terms.push_back(reader.terms().term(id));
    }
    return terms;
  }

  /// What an UPDATE puts in a cell that shows `shown`. Nothing if it leaves the cell alone.
  std::optional<std::vector<Term>> assigned_values(const Assignments& row, std::size_t index,
                                                   Id shown, Reader& reader) const {
    const std::optional<Value>& value = row.values[index];
    if (!value ||
        (row.repeats_unchanged && *value == to_value(reader.value(shown, field(index).affinity)))) {
      return std::nullopt;
    }
    if (is_null(*value)) {
      return std::vector<Term>();
    }
    const Term replaced = shown != no_id ? reader.terms().term(shown) : Term();
    return std::vector{
        term_for(*value, field(index), shown != no_id ? &replaced : nullptr, reader)};
  }

  void add_class(const Place& place, std::vector<Quad>& statements) const {
    if (definition().rdf_class) {
      statements.push_back({place.subject, Term::iri(std::string(vocabulary::rdf_type)),
                            *definition().rdf_class, place.graph});
    }
  }

  void add_cell(const Place& place, std::size_t index, const std::vector<Term>& values,
                std::vector<Quad>& statements) const {
    for (const Term& value : values) {
      statements.push_back({place.subject, *field(index).property, value, place.graph});
    }
  }

  /// Adds the statements of the row in a place, and tells whether there is one.
  bool add_row(Session& session, const Place& place, std::vector<Quad>& statements) {
    const std::shared_ptr<Reader> reader = session.reader_for(place.subject);
    SubjectRows rows(*reader, bind(reader));
    const std::optional<SubjectRow> row = rows.find(
        place.graph ? reader->id_of(*place.graph) : default_graph_id, reader->id_of(place.subject));
    if (!row) {
      return false;
    }
    add_class(place, statements);
    for (std::size_t index = first_cell_field; index < definition().fields.size(); ++index) {
      add_cell(place, index, terms_of(rows.values(*row, index), *reader), statements);
    }
    return true;
  }

  void make_room(Session& session, const Place& place, bool replaces, Changes& changes) {
    if (add_row(session, place, changes.removed) && !replaces) {
      throw RowRefusedError("UNIQUE constraint failed: " + definition().name +
                            " already has a row for " + place.subject.to_string() +
                            (place.graph ? " in " + place.graph->to_string() : ""));
    }
  }

  std::weak_ptr<Reader> bound_reader_;
  std::shared_ptr<const TableBinding> binding_;
};

}  // namespace

std::unique_ptr<Table> make_subject_table(Definition definition) {
  return std::make_unique<SubjectTable>(std::move(definition));
}

}  // namespace quadrille::sql
