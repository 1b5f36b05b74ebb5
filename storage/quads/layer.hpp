#pragma once

#include "storage/commits/root.hpp"
#include "storage/quads/quad_order.hpp"

namespace quadrille::storage {

/// Where a statement is kept. None is in two layers, and a reader sees them down to some depth.
enum class Layer : std::uint8_t {
  asserted,
  inferred,
  /// What rules derive for their own use: statements that are not RDF, or that they hide.
  auxiliary,
};

inline constexpr std::array derived_layers{Layer::inferred, Layer::auxiliary};

/// A derived layer has no property tables, and so needs no gpso.
inline constexpr std::array derived_orders{gspo, gpos, gosp, spog, posg, ospg};

/// The column of a derived layer's gspo that holds each statement's rank: a statement follows from
/// others of lower rank, and an asserted one has rank 0.
inline constexpr std::size_t rank_column = 4;

constexpr QuadOrder in_layer(QuadOrder order, Layer layer) {
  if (layer != Layer::asserted) {
    const TableNumber base =
        layer == Layer::inferred ? TableNumber::inferred : TableNumber::auxiliary;
    order.shape.width += order.shape.number == TableNumber::gspo ? 1 : 0;
    order.shape.number = static_cast<TableNumber>(static_cast<std::uint32_t>(base) +
                                                  static_cast<std::uint32_t>(order.shape.number));
  }
  return order;
}

inline std::uint64_t count_layer(const Root& root, Layer layer) {
  return root.table(in_layer(gpos, layer).shape.number).rows;
}

inline std::uint64_t count_asserted(const Root& root) {
  return count_layer(root, Layer::asserted);
}

}  // namespace quadrille::storage
