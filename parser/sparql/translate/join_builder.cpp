#include "parser/sparql/translate/join_builder.hpp"

#include <utility>

namespace quadrille::sparql {

void JoinBuilder::add(algebra::Pattern pattern) {
  if (auto* basic = std::get_if<algebra::Basic>(&pattern.node)) {
    for (algebra::TriplePattern& triple : basic->triples) {
      add(std::move(triple));
    }
  } else if (auto* join = std::get_if<algebra::Join>(&pattern.node)) {
    for (algebra::Pattern& operand : join->operands) {
      add(std::move(operand));
    }
  } else {
    operands_.push_back(std::move(pattern));
  }
}

void JoinBuilder::add(algebra::TriplePattern triple) {
  if (!basic_position_) {
    basic_position_ = operands_.size();
    operands_.emplace_back();
  }
  std::get<algebra::Basic>(operands_[*basic_position_].node).triples.push_back(std::move(triple));
}

algebra::Pattern JoinBuilder::take() {
  basic_position_.reset();
  std::vector<algebra::Pattern> operands = std::exchange(operands_, {});
  if (operands.empty()) {
    return {};
  }
  if (operands.size() == 1) {
    return std::move(operands.front());
  }
  return {algebra::Join{std::move(operands)}};
}

}  // namespace quadrille::sparql
