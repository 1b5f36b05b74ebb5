#pragma once

#include <array>
#include <string>
#include <vector>

#include "tests/differential/generators/data.hpp"

namespace quadrille::testing {

/// Stands where a constant could, in a query that is asked to have a parameter.
inline constexpr std::string_view generated_parameter = "$parameter";

/// Writes SPARQL, without a prologue. It draws on few variables, so that the parts of a request
/// meet in every way. `depth` is how much further patterns and expressions may nest.
class RequestGenerator {
 public:
  RequestGenerator(Choices& choices, DataGenerator& data) : choices_(choices), data_(data) {}

  // queries.cpp
  std::string query(int depth, bool has_parameter);
  // updates.cpp
  std::string update();

 private:
  /// The cases of element(). The first few hold no group.
  static constexpr std::size_t element_kinds = 21;
  static constexpr std::size_t flat_element_kinds = 10;

  // queries.cpp
  std::string select(int depth, const std::string& dataset);
  std::string grouped_select(const std::string& body, const std::string& dataset, int depth);
  std::string aggregate(int depth);
  std::string modifiers(const std::vector<std::string>& columns, bool is_grouped, int depth);
  std::string dataset_clauses(std::string_view keyword);

  // updates.cpp
  std::string operation();
  std::string ground_quads(bool may_have_blank_nodes);
  std::string triple_template();
  std::string quad_template();

  // patterns.cpp
  std::string group(int depth);
  std::string element(int depth, const std::string& before);
  std::string star();
  std::string object_for(std::string_view predicate);
  std::string path(int depth);
  std::string values();
  std::string node_variable();
  std::string value_variable();
  std::string variable();
  /// A variable that a text does not mention, if a few tries find one.
  std::string variable_outside(const std::string& text);
  /// The given constant, or the parameter.
  std::string constant(std::string text);

  // expressions.cpp
  std::string condition(int depth);
  std::string comparison();
  std::string expression(int depth);
  /// Mostly a variable that a recent pattern binds.
  std::string operand();

  Choices& choices_;
  DataGenerator& data_;
  /// Kinds of element that a query has more of, so that rare combinations come up.
  std::array<std::size_t, 3> favourites_{};
  bool has_parameter_ = false;
  std::vector<std::string> mentioned_;
};

}  // namespace quadrille::testing
