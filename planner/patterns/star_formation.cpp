#include "planner/patterns/stars.hpp"

namespace quadrille::planner {
namespace {

/// Pricing an anchor looks at every arm, so in a huge star only the first are priced.
constexpr std::size_t max_anchors = 64;

/// The share of the statements with an atom's predicate that have its object too.
double object_selectivity(const Atom& atom, Planning& planning) {
  IdQuad pattern = constants_of(atom.quad);
  pattern[object_position] = no_id;
  return atom.estimate.rows / std::max(planning.statistics.matches(pattern), 1.0);
}

double table_rows(std::size_t table, const Planning& planning) {
  return static_cast<double>(planning.state.root().table(planning.layout.shape(table).number).rows);
}

/// The tables that have a cell for a pattern.
std::vector<std::size_t> tables_for(const std::array<Operand, 4>& quad, const Planning& planning) {
  std::vector<std::size_t> tables;
  const Id predicate = quad[predicate_position].constant;
  for (const proptables::ColumnPlace& place : planning.layout.columns_of(predicate)) {
    tables.push_back(place.table);
  }
  if (predicate == planning.layout.rdf_type()) {
    if (const auto table = planning.layout.table_of_class(quad[object_position].constant)) {
      tables.push_back(*table);
    }
  }
  return tables;
}

bool has_cell(const Atom& atom, std::size_t table, const Planning& planning) {
  const std::vector<std::size_t> tables = tables_for(atom.quad, planning);
  return std::find(tables.begin(), tables.end(), table) != tables.end();
}

double strays_of(const Atom& atom, Planning& planning) {
  return static_cast<double>(planning.statistics.strays(atom.quad[predicate_position].constant,
                                                        atom.quad[object_position].constant));
}

/// The table with cells for the most atoms.
std::size_t best_table(std::span<const Atom> atoms, const Planning& planning) {
  std::map<std::size_t, std::size_t> served;
  for (const Atom& atom : atoms) {
    for (const std::size_t table : tables_for(atom.quad, planning)) {
      ++served[table];
    }
  }
  return std::max_element(served.begin(), served.end(),
                          [](auto& left, auto& right) { return left.second < right.second; })
      ->first;
}

/// Chooses the arm whose subjects are the cheapest to list, and the tables to list them from.
void choose_anchor(StarUnit& star, Planning& planning) {
  const auto arms = static_cast<double>(star.required.size() + star.optional.size());
  star.scan_cost = std::numeric_limits<double>::infinity();
  for (std::size_t anchor = 0; anchor < std::min(star.required.size(), max_anchors); ++anchor) {
    planning.poll();
    std::vector<std::size_t> tables;
    double cost = strays_of(star.required[anchor], planning) * arms * cost::probe_index;
    for (const std::size_t table : tables_for(star.required[anchor].quad, planning)) {
      bool can_match = true;
      double cost_per_row = arms * cost::read_cell + cost::emit_row;
      for (const Atom& atom : star.required) {
        if (!has_cell(atom, table, planning)) {
          can_match = can_match && strays_of(atom, planning) > 0;
          cost_per_row += cost::probe_index;
        }
      }
      if (can_match) {
        tables.push_back(table);
        cost += cost::start_pipeline + table_rows(table, planning) * cost_per_row;
      }
    }
    if (cost < star.scan_cost) {
      star.anchor = anchor;
      star.tables = std::move(tables);
      star.scan_cost = cost;
    }
  }
}

/// Columns are taken to be independent within a table, which keeps apart what tables keep apart.
double rows_in_table(const StarUnit& star, std::size_t index, Planning& planning) {
  const proptables::Table& table = planning.layout.tables()[index];
  const double all = std::max(table_rows(index, planning), 1.0);
  double rows = all;
  for (const Atom& atom : star.required) {
    if (const auto place = table.column_of(atom.quad[predicate_position].constant)) {
      rows *= static_cast<double>(planning.layout.counts({index, *place}).statements()) / all;
      rows *= object_selectivity(atom, planning);
    } else if (!has_cell(atom, index, planning)) {
      rows *= std::min(strays_of(atom, planning) / all, 1.0) / 2;
    }
  }
  return rows;
}

Estimate estimate_star(const StarUnit& star, Planning& planning) {
  Estimate estimate;
  double fewest = star.required.front().estimate.rows;
  for (const Atom& atom : star.required) {
    estimate.join(atom.estimate);
    fewest = std::min(fewest, atom.estimate.rows);
  }
  const Operand& subject = star.required.front().quad[subject_position];
  if (subject.is_variable()) {
    double rows = strays_of(star.required[star.anchor], planning) / 2;
    for (const std::size_t table : star.tables) {
      rows += rows_in_table(star, table, planning);
    }
    estimate.rows = std::min(rows, fewest);
    estimate.set_domain(subject.variable, estimate.rows);
  }
  return estimate;
}

/// Moves to the end of `to` the atoms that pass a test.
template <typename Test>
void move_atoms_if(std::vector<Atom>& from, std::vector<Atom>& to, const Test& test) {
  const auto moved = std::stable_partition(from.begin(), from.end(), std::not_fn(test));
  std::move(moved, from.end(), std::back_inserter(to));
  from.erase(moved, from.end());
}

/// Takes from the arms of one subject those that one table has cells for.
Unit take_star(std::vector<Atom>& arms, std::vector<Atom>& optional, Planning& planning) {
  planning.poll();
  const Operand subject = arms.front().quad[subject_position];
  const std::size_t table = best_table(arms, planning);
  StarUnit star;
  move_atoms_if(arms, star.required,
                [&](const Atom& atom) { return has_cell(atom, table, planning); });
  move_atoms_if(optional, star.optional,
                [&](const Atom& atom) { return atom.quad[subject_position] == subject; });
  if (subject.is_variable()) {
    choose_anchor(star, planning);
  }
  Unit unit{.estimate = estimate_star(star, planning)};
  unit.content = std::move(star);
  unit.cost = star_cost(unit, {});
  return unit;
}

}  // namespace

bool can_be_arm(const std::array<Operand, 4>& quad, const Planning& planning) {
  // In a merge of graphs, the statements of one star may come from several rows.
  return planning.optimizations.has(Optimization::table_access) &&
         quad[graph_position].constant != merged_graph_id && !tables_for(quad, planning).empty() &&
         !planning.statistics.has_derived(quad[predicate_position].constant,
                                          quad[object_position].constant);
}

std::vector<Unit> form_stars(std::span<const Atom> atoms, std::vector<Atom>& optional,
                             Planning& planning) {
  std::map<Operand, std::vector<Atom>> arms_by_subject;
  for (const Atom& atom : atoms) {
    if (can_be_arm(atom.quad, planning)) {
      arms_by_subject[atom.quad[subject_position]].push_back(atom);
    }
  }
  std::vector<Unit> units;
  for (const Atom& atom : atoms) {
    if (!can_be_arm(atom.quad, planning)) {
      units.push_back({atom, atom.estimate, atom_cost(atom, {})});
      continue;
    }
    for (std::vector<Atom>& arms = arms_by_subject[atom.quad[subject_position]]; !arms.empty();) {
      units.push_back(take_star(arms, optional, planning));
    }
  }
  return units;
}

}  // namespace quadrille::planner
