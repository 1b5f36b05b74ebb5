#pragma once

#include <array>
#include <string_view>

#include "storage/id.hpp"
#include "storage/table_shape.hpp"

namespace quadrille {

/// A statement as graph, subject, predicate and object; in a pattern, no_id matches anything.
using IdQuad = std::array<Id, 4>;

inline constexpr std::size_t graph_position = 0;
inline constexpr std::size_t subject_position = 1;
inline constexpr std::size_t predicate_position = 2;
inline constexpr std::size_t object_position = 3;

}  // namespace quadrille

namespace quadrille::storage {

/// A sorted table of statements, with their positions in some order.
struct QuadOrder {
  TableShape shape;
  /// The position that each column holds.
  std::array<std::size_t, 4> positions;

  [[nodiscard]] constexpr IdQuad to_row(const IdQuad& quad) const {
    return {quad[positions[0]], quad[positions[1]], quad[positions[2]], quad[positions[3]]};
  }

  [[nodiscard]] constexpr IdQuad to_quad(const IdQuad& row) const {
    IdQuad quad{};
    for (std::size_t column = 0; column < 4; ++column) {
      quad[positions[column]] = row[column];
    }
    return quad;
  }

  /// Those that end with the graph leave out the default graph.
  [[nodiscard]] constexpr bool holds(const IdQuad& quad) const {
    return positions[0] == graph_position || quad[graph_position] != default_graph_id;
  }

  [[nodiscard]] constexpr std::size_t column_of(std::size_t position) const {
    std::size_t column = 0;
    while (positions[column] != position) {
      ++column;
    }
    return column;
  }
};

/// The triple table, home of the statements that have no cell in a property table.
inline constexpr QuadOrder gpso{{TableNumber::gpso, 4, 4}, {0, 2, 1, 3}};
/// The triple table again, by subject.
inline constexpr QuadOrder gspo{{TableNumber::gspo, 4, 4}, {0, 1, 2, 3}};

/// Indexes of all statements, wherever they live.
inline constexpr QuadOrder gpos{{TableNumber::gpos, 4, 4}, {0, 2, 3, 1}};
inline constexpr QuadOrder gosp{{TableNumber::gosp, 4, 4}, {0, 3, 1, 2}};

/// Indexes of the statements in named graphs, for patterns that leave the graph open.
inline constexpr QuadOrder spog{{TableNumber::spog, 4, 4}, {1, 2, 3, 0}};
inline constexpr QuadOrder posg{{TableNumber::posg, 4, 4}, {2, 3, 1, 0}};
inline constexpr QuadOrder ospg{{TableNumber::ospg, 4, 4}, {3, 1, 2, 0}};

/// The names of the named graphs, empty ones included.
inline constexpr TableShape named_graphs_shape{TableNumber::named_graphs, 1, 1};

}  // namespace quadrille::storage
