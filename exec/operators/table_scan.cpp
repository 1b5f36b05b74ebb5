#include "exec/pipelines/operator.hpp"
#include "exec/reading/star_resolver.hpp"

namespace quadrille::exec {
namespace {

/// Reads the columns of a star's tables page by page, and then the subjects that match its first
/// arm without having a cell for it.
class TableScanOperator final : public Operator {
 public:
  TableScanOperator(const planner::TableScan& node, const Placement& placement)
      : Operator(placement),
        node_(node),
        resolver_(node.star, keep(), worker()),
        triple_table_(worker().state(), storage::gpso.shape),
        named_graphs_(worker().state(), storage::named_graphs_shape) {}

  Batches run(Batch& input, Morsel morsel) override {
    const OperandReader graphs(input, node_.star.graph);
    for (RowIndex row = 0; row < input.size(); ++row) {
      // The last round is for the strays.
      for (std::size_t round = 0; round <= node_.tables.size(); ++round) {
        Batches batches = round < node_.tables.size()
                              ? scan_table(node_.tables[round], graphs[row], input, row, morsel)
                              : scan_strays(graphs[row], input, row, morsel);
        while (Batch* batch = batches.next()) {
          co_yield *batch;
        }
      }
    }
  }

 private:
  Batches scan_table(std::size_t table, Id graph, const Batch& input, RowIndex row, Morsel morsel) {
    storage::Cursor& cursor = resolver_.locator().cursor(table);
    RowRange rows =
        morsel.of(graph != no_id ? cursor.find({graph})
                                 : RowRange{cursor.find({default_graph_id}).end, cursor.rows()});
    while (!rows.empty()) {
      worker().poll();
      const std::uint64_t end =
          std::min({rows.end, cursor.page_around(rows.begin).end, rows.begin + batch_rows});
      const RowRange page{std::exchange(rows.begin, end), end};
      if (can_skip_page(table, cursor)) {
        continue;
      }
      read_cells(table, page, cursor);
      std::fill(resolver_.input_rows().begin(), resolver_.input_rows().end(), row);
      for (Batches batches = resolver_.resolve(input); Batch* batch = batches.next();) {
        co_yield *batch;
      }
    }
  }

  /// Whether the directory shows that no cell of some required arm can match.
  bool can_skip_page(std::size_t table, const storage::Cursor& cursor) {
    const std::vector<StarResolver::Source>& sources = resolver_.sources(table);
    for (std::size_t index = 0; index < sources.size(); ++index) {
      const planner::Arm& arm = node_.star.arms[index];
      const auto cells = sources[index].column && !arm.is_optional
                             ? cursor.page_range(proptables::first_cell + *sources[index].column)
                             : std::nullopt;
      if (cells && cells->low != several_id && is_outside(*cells, arm)) {
        return true;
      }
    }
    return false;
  }

  static bool is_outside(IdRange cells, const planner::Arm& arm) {
    if (!arm.object.is_variable()) {
      return arm.object.constant < cells.low || cells.high < arm.object.constant;
    }
    const auto has_bounded_kind = [&](Id id) {
      return dictionary::kind_of(id) == dictionary::kind_of(arm.bounds->low);
    };
    return cells.high < cells.low ||
           (arm.bounds && has_bounded_kind(cells.low) && has_bounded_kind(cells.high) &&
            (arm.bounds->high < cells.low || cells.high < arm.bounds->low));
  }

  void read_cells(std::size_t table, RowRange rows, storage::Cursor& cursor) {
    resolver_.begin(rows.size());
    const std::vector<StarResolver::Source>& sources = resolver_.sources(table);
    bool needs_keys = false;
    for (std::size_t index = 0; index < sources.size(); ++index) {
      const planner::Arm& arm = node_.star.arms[index];
      StarResolver::Cells& cells = resolver_.cells(index);
      if (const std::optional<std::size_t> place = sources[index].column) {
        const proptables::ColumnCounts& counts = worker().layout().counts({table, *place});
        cells.may_be_several = counts.several > 0;
        cells.is_full = counts.values == cursor.rows();
        if (keeps(arm.object) || cells.may_be_several || !arm.object.is_variable() || arm.bounds ||
            (!arm.is_optional && !cells.is_full)) {
          cursor.read(rows.begin, proptables::first_cell + *place, cells.ids);
        }
      } else {
        cells.is_full = false;
        cells.may_be_several = sources[index].cell == several_id;
        std::fill(cells.ids.begin(), cells.ids.end(), sources[index].cell);
      }
      needs_keys = needs_keys || cells.may_be_several;
    }
    if (needs_keys || keeps(node_.star.graph)) {
      cursor.read(rows.begin, graph_position, resolver_.graphs());
    }
    if (needs_keys || keeps(node_.star.subject)) {
      cursor.read(rows.begin, subject_position, resolver_.subjects());
    }
  }

  Batches scan_strays(Id given_graph, const Batch& input, RowIndex row, Morsel morsel) {
    const planner::Arm& anchor = node_.star.arms.front();
    const std::uint64_t graphs = given_graph == no_id ? named_graphs_.rows() : 1;
    for (std::uint64_t index = 0; anchor.has_strays && index < graphs; ++index) {
      const Id graph = given_graph == no_id ? named_graphs_.at(index, 0) : given_graph;
      const RowRange all = triple_table_.find({graph, anchor.predicate});
      worker().poll_rarely(batch_rows);
      for (RowRange rows = morsel.of(all); !rows.empty();) {
        worker().poll();
        const std::uint64_t end = std::min(rows.end, rows.begin + batch_rows);
        list_strays(graph, {std::exchange(rows.begin, end), end}, all.begin);
        std::fill(resolver_.input_rows().begin(), resolver_.input_rows().end(), row);
        resolver_.look_up();
        for (Batches batches = resolver_.resolve(input); Batch* batch = batches.next();) {
          co_yield *batch;
        }
      }
    }
  }

  /// Gives the resolver the subjects of some rows of the triple table. Each is taken from one row:
  /// the one with the anchor's object, or else its first.
  void list_strays(Id graph, RowRange rows, std::uint64_t first_row) {
    constexpr std::size_t subject_column = storage::gpso.column_of(subject_position);
    const Id object = node_.star.arms.front().object.constant;
    std::vector<Id> strays;
    Id previous = rows.begin > first_row ? triple_table_.at(rows.begin - 1, subject_column) : no_id;
    for (std::uint64_t row = rows.begin; row < rows.end; ++row) {
      const Id subject = triple_table_.at(row, subject_column);
      const bool is_its_row = object != no_id ? triple_table_.at(row, object_position) == object
                                              : std::exchange(previous, subject) != subject;
      if (!is_its_row) {
        continue;
      }
      const std::optional<proptables::RowPlace> home = resolver_.locator().locate(graph, subject);
      if (!home || !resolver_.sources(home->table).front().column) {
        strays.push_back(subject);
      }
    }
    resolver_.begin(strays.size());
    std::ranges::copy(strays, resolver_.subjects().begin());
    std::fill(resolver_.graphs().begin(), resolver_.graphs().end(), graph);
  }

  const planner::TableScan& node_;
  StarResolver resolver_;
  storage::Cursor triple_table_;
  storage::Cursor named_graphs_;
};

}  // namespace

OperatorPointer make_operator(const planner::TableScan& node, const Placement& placement) {
  return std::make_unique<TableScanOperator>(node, placement);
}

}  // namespace quadrille::exec
