#include "extensions/sql/tables/statement_fields.hpp"
#include "extensions/sql/tables/statement_scan.hpp"

namespace quadrille::sql {
namespace {

/// The conditions on a table of statements, by position.
struct StatementSearch {
  StatementSearch(const Definition& table, Conditions conditions)
      : graph(equality_on(table.field_for(Field::Role::graph), conditions)),
        subject(equality_on(table.field_for(Field::Role::subject), conditions)),
        predicate(equality_on(table.field_for(Field::Role::predicate), conditions)),
        object_field(table.field_for(Field::Role::object).value()),
        object(table.fields[object_field]) {}

  const Condition* graph;
  const Condition* subject;
  const Condition* predicate;
  std::size_t object_field;
  const Field& object;
};

class StatementCursor final : public RowCursor {
 public:
  StatementCursor(const Definition& table, Reader& reader)
      : table_(table), reader_(reader), scan_(reader) {
    if (const auto& property = StatementSearch(table, {}).object.property) {
      property_ = reader.id_of(*property);
    }
  }

  void start(Conditions conditions) override {
    const StatementSearch search(table_, conditions);
    StatementChoice choice{.graphs = reader_.graphs(search.graph), .predicates = {property_}};
    if (search.subject != nullptr) {
      choice.subjects = reader_.resources(*search.subject);
    }
    if (search.predicate != nullptr) {
      choice.predicates = reader_.resources(*search.predicate);
    }
    // One subject's statements are fewer than the objects that a search of them all may read.
    const Id predicate = choice.predicates.size() == 1 ? choice.predicates.front() : no_id;
    if (!choice.predicates.empty() && (search.subject == nullptr || predicate != no_id)) {
      choice.objects =
          reader_.objects(predicate, search.object_field, search.object.affinity, conditions);
    }
    scan_.start(std::move(choice));
  }

  bool next() override {
    statement_ = scan_.next();
    return statement_.has_value();
  }

  ValueView value(std::size_t field) override {
    return statement_value(*statement_, table_.fields[field], reader_, scratch_);
  }

  [[nodiscard]] RowKey key() const override { return *statement_; }

 private:
  const Definition& table_;
  Reader& reader_;
  Id property_ = no_id;
  StatementScan scan_;
  std::optional<IdQuad> statement_;
  std::string scratch_;
};

class StatementTable final : public Table {
 public:
  using Table::Table;

  Estimate estimate(const std::shared_ptr<Reader>& reader, Conditions conditions) override {
    const StatementSearch search(definition(), conditions);
    Id predicate = search.object.property ? reader->id_of(*search.object.property) : no_id;
    double share = 1;
    double searches = 1;
    // A constant is counted exactly, and any other term is taken to be an average one.
    const auto narrow = [&](const Condition* equality, std::size_t position, Id& constant) {
      if (equality == nullptr) {
        return;
      }
      searches *= equality->expected_values();
      if (equality->values.empty()) {
        share *= std::min(1.0, equality->expected_values() / reader->distinct(predicate, position));
      } else {
        const std::vector<Id> named = reader->resources(*equality);
        constant = named.empty() ? absent_id : named.front();
      }
    };
    Id subject = no_id;
    narrow(search.predicate, predicate_position, predicate);
    narrow(search.subject, subject_position, subject);
    if (search.subject == nullptr || predicate != no_id) {
      share *= reader->share(predicate, search.object_field, search.object.affinity, conditions);
    }
    if (search.graph != nullptr) {
      share *= reader->assumed_share_of_graphs(*search.graph);
    }
    const double rows = reader->count(subject, predicate, no_id) * share;
    return {rows, searches * Estimate::search_cost + rows};
  }

  std::unique_ptr<RowCursor> open(const std::shared_ptr<Reader>& reader) override {
    return std::make_unique<StatementCursor>(definition(), *reader);
  }

  void insert(Session& session, const Assignments& row) override {
    Reader& reader = *session.recent_reader();
    session.apply({.added = {assigned_statement(definition(), row, std::nullopt, reader)}});
  }

  void update(Session& session, const RowKey& key, Assignments row) override {
    Reader& reader = *session.recent_reader();
    std::string scratch;
    for (std::size_t index = 0; row.repeats_unchanged && index < row.values.size(); ++index) {
      const Field& field = definition().fields[index];
      if (row.values[index] == to_value(statement_value(key, field, reader, scratch))) {
        row.values[index].reset();
      }
    }
    const Quad before = dictionary::to_quad(key, reader.terms());
    session.replace(before, assigned_statement(definition(), row, before, reader));
  }

  void remove(Session& session, const RowKey& key) override {
    session.apply({.removed = {dictionary::to_quad(key, session.recent_reader()->terms())}});
  }
};

}  // namespace

std::unique_ptr<Table> make_statement_table(Definition definition) {
  return std::make_unique<StatementTable>(std::move(definition));
}

}  // namespace quadrille::sql
