#include "proptables/statement_check.hpp"

#include "proptables/layout.hpp"
#include "storage/quads/layer.hpp"
#include "storage/tables/cursor.hpp"

namespace quadrille::proptables {
namespace {

using storage::RowDigest;

class StatementCheck {
 public:
  StatementCheck(storage::StoreCheck& check, const dictionary::KnownTerms& terms)
      : check_(check),
        terms_(terms),
        layout_(TableLayout::of(check.state())),
        by_subject_(check.state(), storage::gspo.shape),
        graphs_(check.state(), storage::named_graphs_shape) {}

  void run() {
    check_.walk(storage::named_graphs_shape, "the list of graphs", [&](IdSpan row) {
      check_.expect(dictionary::is_resource(row[0]) && terms_.has(row[0]), "the list of graphs",
                    "a name is not an IRI or a blank node of the dictionary");
    });
    is_complete_ = check_.walk(storage::gpso.shape, "the triple table", [&](IdSpan row) {
      note_home(quad_of(storage::gpso, row), "the triple table");
    });
    check_index(storage::gspo, "the triple table's index by subject", all_);

    for (std::size_t table = 0; table < layout_.tables().size(); ++table) {
      check_table(table);
    }
    RowDigest homes;
    if (check_.walk(subject_homes_shape, "the subjects' homes",
                    [&](IdSpan row) { homes.add(row); })) {
      check_.expect(!is_complete_ || homes == rows_, "the subjects' homes",
                    "they are not exactly the rows of the property tables");
    }
    check_index(storage::gpos, "the index gpos", all_);
    check_index(storage::gosp, "the index gosp", all_);
    check_index(storage::spog, "the index spog", named_);
    check_index(storage::posg, "the index posg", named_);
    check_index(storage::ospg, "the index ospg", named_);
    for (const storage::Layer layer : storage::derived_layers) {
      check_derived_layer(layer);
    }
  }

 private:
  static IdQuad quad_of(const storage::QuadOrder& order, IdSpan row) {
    return order.to_quad({row[0], row[1], row[2], row[3]});
  }

  void note_home(const IdQuad& quad, std::string_view home) {
    const auto [graph, subject, predicate, object] = quad;
    all_.add(quad);
    if (graph != default_graph_id) {
      named_.add(quad);
      if (std::exchange(last_graph_, graph) != graph) {
        check_.expect(!graphs_.find({graph}).empty(), home, "a statement's graph is not listed");
      }
    }
    check_.expect(terms_.has(subject) && terms_.has(predicate) && terms_.has(object), home,
                  "a statement has a term that is not in the dictionary");
    check_.expect(dictionary::is_resource(subject) &&
                      dictionary::kind_of(predicate) == dictionary::IdKind::iri,
                  home, "a statement is not RDF");
  }

  void check_index(const storage::QuadOrder& order, std::string_view name,
                   const RowDigest& expected) {
    RowDigest digest;
    if (check_.walk(order.shape, name, [&](IdSpan row) { digest.add(quad_of(order, row)); })) {
      check_.expect(!is_complete_ || digest == expected, name,
                    "it holds " + std::to_string(digest.rows) + " statements, which are not the " +
                        std::to_string(expected.rows) + " that it should");
    }
  }

  void check_derived_layer(storage::Layer layer) {
    constexpr std::string_view name = "the inferences";
    storage::Cursor asserted(check_.state(), storage::gpos.shape);
    RowDigest all;
    RowDigest named;
    const bool is_whole = check_.walk(in_layer(storage::gpos, layer).shape, name, [&](IdSpan row) {
      const IdQuad quad = quad_of(storage::gpos, row);
      all.add(quad);
      if (storage::spog.holds(quad)) {
        named.add(quad);
      }
      check_.expect(std::all_of(row.begin() + 1, row.end(), [&](Id id) { return terms_.has(id); }),
                    name, "one has a term that is not in the dictionary");
      check_.expect(asserted.find(row).empty(), name, "one is also asserted");
    });
    is_complete_ = is_complete_ && is_whole;
    for (const storage::QuadOrder& order : storage::derived_orders) {
      if (order.shape.number != storage::TableNumber::gpos) {
        check_index(in_layer(order, layer), "an index of the inferences",
                    order.positions[0] == graph_position ? all : named);
      }
    }
  }

  void check_table(std::size_t index) {
    const Table& table = layout_.tables()[index];
    const std::string name = "the table " + table.name;
    std::vector<ColumnCounts> counted(table.columns.size());
    const bool is_whole = check_.walk(layout_.shape(index), name, [&](IdSpan row) {
      rows_.add(std::array{row[0], row[1], Id{index}});
      if (table.rdf_class != no_id) {
        const IdQuad membership{row[0], row[1], layout_.rdf_type(), table.rdf_class};
        note_home(membership, name);
        check_.expect(by_subject_.find(membership).empty(), name, "a statement has a second home");
      }
      for (std::size_t column = 0; column < table.columns.size(); ++column) {
        check_cell({row[0], row[1], table.columns[column].property, row[first_cell + column]},
                   counted[column], name);
      }
    });
    is_complete_ = is_complete_ && is_whole;
    for (std::size_t column = 0; is_whole && column < counted.size(); ++column) {
      check_.expect(counted[column] == layout_.counts({index, column}), name,
                    "the statistics of the column " + table.columns[column].name + " are wrong");
    }
  }

  void check_cell(const IdQuad& cell, ColumnCounts& counted, std::string_view name) {
    const std::uint64_t elsewhere = by_subject_.find(IdSpan(cell).first(3)).size();
    if (cell[object_position] == several_id) {
      ++counted.several;
      counted.several_values += elsewhere;
      check_.expect(elsewhere > 1, name, "a cell is marked for several values that are not there");
      return;
    }
    check_.expect(elsewhere == 0, name, "the triple table has a value that belongs in a cell");
    if (cell[object_position] != no_id) {
      ++counted.values;
      note_home(cell, name);
    }
  }

  storage::StoreCheck& check_;
  const dictionary::KnownTerms& terms_;
  TableLayout layout_;
  storage::Cursor by_subject_;
  storage::Cursor graphs_;
  Id last_graph_ = no_id;
  bool is_complete_ = true;
  // Of the homes checked so far.
  RowDigest all_;
  RowDigest named_;
  RowDigest rows_;
};

}  // namespace

void check_statements(storage::StoreCheck& check, const dictionary::KnownTerms& terms) {
  StatementCheck(check, terms).run();
}

}  // namespace quadrille::proptables
