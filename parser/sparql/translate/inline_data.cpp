#include "parser/sparql/translate/inline_data.hpp"

#include <unordered_set>

namespace quadrille::sparql {
namespace {

std::vector<algebra::Variable> data_columns(RequestContext& context, std::span<const Node> names) {
  std::vector<algebra::Variable> variables;
  std::unordered_set<algebra::Variable> seen;
  for (const Node& name : names) {
    variables.push_back(context.variable(name));
    if (!seen.insert(variables.back()).second) {
      context.fail(name, in_quotes(name.text()) + " is listed twice in VALUES");
    }
  }
  return variables;
}

std::vector<std::optional<Term>> data_cells(const TermReader& terms, std::span<const Node> cells) {
  std::vector<std::optional<Term>> row(cells.size());
  for (std::size_t index = 0; index < cells.size(); ++index) {
    if (cells[index].kind != NodeKind::undefined) {
      row[index] = terms.constant(cells[index]);
    }
  }
  return row;
}

}  // namespace

algebra::Values translate_inline_data(RequestContext& context, const Node& node) {
  // In the form with one variable and no brackets, each node is a row by itself.
  const auto cells_of = [&](const Node& row) {
    return node.kind == NodeKind::single_values ? std::span(&row, 1) : row.children();
  };
  algebra::Values values{.variables = data_columns(context, cells_of(node.child(0)))};
  values.rows.reserve(node.child_count - 1);
  for (const Node& row : node.children().subspan(1)) {
    const std::span<const Node> cells = cells_of(row);
    if (cells.size() != values.variables.size()) {
      context.fail(row, "expected one value for each variable of VALUES, which has " +
                            std::to_string(values.variables.size()) + ", but this row has " +
                            std::to_string(cells.size()));
    }
    values.rows.push_back(data_cells(context.terms(), cells));
  }
  return values;
}

}  // namespace quadrille::sparql
