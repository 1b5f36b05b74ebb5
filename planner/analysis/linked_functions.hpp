#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "parser/algebra/pattern.hpp"
#include "rdf/value.hpp"
#include "storage/commits/state.hpp"

// The functions that an extension adds to every query of a program that links it. Equal arguments
// give them equal results.
namespace quadrille::planner {

struct LinkedFunction {
  /// Nothing is an expression error. It is for one thread, and may keep what it has worked out.
  using Evaluation = std::function<std::optional<rdf::Value>(std::span<const rdf::Value>)>;

  std::string_view iri;
  std::size_t arguments = 0;

  /// A function has one of these two: an evaluation on a state, which outlives it, or an
  /// expression that it stands for.
  Evaluation (*bind)(const storage::State& state) = nullptr;
  algebra::Expression (*expand)(std::vector<algebra::Expression> arguments,
                                algebra::VariableTable& variables) = nullptr;

  /// For a function of a variable and a constant, if it has an index: which of the asserted objects
  /// of a property, or of any, it holds for. The result may have other terms too. Nothing if the
  /// index cannot say.
  std::optional<std::vector<Id>> (*look_up)(const storage::State& state, const Term* property,
                                            const Term& argument,
                                            const std::function<void()>& poll) = nullptr;
};

/// To be called as the program starts.
void enlist_function(const LinkedFunction& function);
/// Null if there is none. Throws RequestError if it takes another number of arguments.
const LinkedFunction* find_linked_function(const algebra::IriCall& call);

}  // namespace quadrille::planner
