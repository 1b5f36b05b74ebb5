#pragma once

#include <map>
#include <span>
#include <vector>

#include "exec/batches/batch.hpp"
#include "exec/context/worker.hpp"
#include "parser/algebra/update.hpp"
#include "storage/quads/quad_order.hpp"

namespace quadrille::engine {

/// The templates of a CONSTRUCT, a DELETE or an INSERT, ready to be filled in from solutions.
class QuadTemplates {
 public:
  QuadTemplates(std::span<const algebra::QuadTemplate> templates, exec::Worker& worker);

  /// Appends the statements of one solution, with new blank nodes. Those with an unbound variable,
  /// and those that are not RDF, are left out. Their ids may be provisional.
  void instantiate(const exec::Batch& batch, std::size_t row, std::vector<IdQuad>& quads);

 private:
  /// An operand, a blank node of the template, or a triple term of three of these.
  struct Part {
    planner::Operand operand;
    std::optional<std::size_t> blank_node;
    std::vector<Part> triple;
  };

  Part compile(const algebra::PatternTerm& term);
  Part compile(const Term& term);
  Id fill(const Part& part, const exec::Batch& batch, std::size_t row);

  exec::Worker& worker_;
  std::map<std::string, std::size_t> blank_labels_;
  std::vector<std::array<Part, 4>> templates_;
  std::vector<Id> blank_nodes_;
};

}  // namespace quadrille::engine
