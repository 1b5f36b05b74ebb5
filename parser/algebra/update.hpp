#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "parser/algebra/pattern.hpp"
#include "quadrille/options.hpp"

// SPARQL 1.2 Update, section 3.
namespace quadrille::algebra {

struct QuadTemplate {
  TriplePattern triple;
  std::optional<PatternTerm> graph;  ///< Nothing for the default graph.
};

struct InsertData {
  std::vector<Quad> quads;
};

struct DeleteData {
  std::vector<Quad> quads;
};

/// DELETE/INSERT, and DELETE WHERE spelled out. The templates already name WITH's graph.
struct Modify {
  std::vector<QuadTemplate> deleted;
  std::vector<QuadTemplate> inserted;
  std::optional<Term> with;
  std::optional<Dataset> dataset;  ///< From USING and USING NAMED.
  Pattern pattern;
};

struct Load {
  Term document;
  std::optional<Term> graph;
  bool silent = false;
};

struct Create {
  Term graph;
  bool silent = false;
};

/// CLEAR, or DROP.
struct Clear {
  enum class Target : std::uint8_t { graph, default_graph, named_graphs, all_graphs };

  Target target = Target::graph;
  Term graph;
  bool drop = false;
  bool silent = false;
};

/// ADD, COPY or MOVE. A graph left out is the default graph.
struct Transfer {
  enum class Kind : std::uint8_t { add, copy, move };

  Kind kind = Kind::add;
  std::optional<Term> source;
  std::optional<Term> destination;
  bool silent = false;
};

using UpdateOperation = std::variant<InsertData, DeleteData, Modify, Load, Create, Clear, Transfer>;

struct Update {
  VariableTable variables;
  std::vector<UpdateOperation> operations;
};

}  // namespace quadrille::algebra
