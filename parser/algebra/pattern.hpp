#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "parser/algebra/box.hpp"
#include "parser/algebra/function.hpp"
#include "parser/algebra/variable.hpp"
#include "quadrille/term.hpp"

// The SPARQL algebra (SPARQL 1.2 Query, section 18). Patterns and expressions contain each other.
namespace quadrille::algebra {

struct Expression;
struct Pattern;
struct TriplePattern;

struct Call {
  Function function{};
  std::vector<Expression> arguments;
};

/// A cast or an extension function.
struct IriCall {
  std::string iri;
  std::vector<Expression> arguments;
};

/// NOT EXISTS is the negation of this.
struct Exists {
  Box<Pattern> pattern;
};

struct Expression {
  std::variant<Variable, Term, Call, IriCall, Exists> node;
};

/// A triple term is a Term when it is ground, and a TriplePattern when it holds a variable. Blank
/// nodes are hidden variables in patterns, and Terms in templates and data.
using PatternTerm = std::variant<Variable, Term, Box<TriplePattern>>;

struct TriplePattern {
  PatternTerm subject;
  PatternTerm predicate;
  PatternTerm object;
};

struct Path {
  enum class Kind : std::uint8_t {
    link,         // One of `iris`.
    negated_set,  // Forward along any predicate but `iris`.
    inverse,      // One operand, as the closures have.
    sequence,
    alternative,
    zero_or_one,
    zero_or_more,
    one_or_more,
  };

  Kind kind = Kind::link;
  std::vector<Term> iris;
  std::vector<Path> operands;
};

/// With no triples, the pattern that has one empty solution.
struct Basic {
  std::vector<TriplePattern> triples;
};

/// Any path but a single link, which is a TriplePattern.
struct PathPattern {
  PatternTerm subject;
  Path path;
  PatternTerm object;
};

struct Join {
  std::vector<Pattern> operands;
};

struct Union {
  std::vector<Pattern> operands;
};

struct LeftJoin {
  Box<Pattern> left;
  Box<Pattern> right;
  std::vector<Expression> conditions;  ///< All must hold.
};

struct Minus {
  Box<Pattern> left;
  Box<Pattern> right;
};

struct Filter {
  Box<Pattern> input;
  std::vector<Expression> conditions;  ///< All must hold.
};

struct Extend {
  Box<Pattern> input;
  Variable variable{};
  Expression expression;
};

struct Graph {
  PatternTerm name;
  Box<Pattern> input;
};

struct Service {
  PatternTerm endpoint;
  Box<Pattern> input;
  bool silent = false;
};

struct Values {
  std::vector<Variable> variables;
  std::vector<std::vector<std::optional<Term>>> rows;
};

struct Aggregate {
  Variable result{};
  AggregateFunction function{};
  bool distinct = false;
  std::optional<Expression> argument;  ///< Nothing for COUNT(*).
  std::string separator = " ";
};

/// Its solutions bind the keys and the aggregates' results. A key that is an expression has been
/// bound to a variable by an Extend in the input.
struct Group {
  Box<Pattern> input;
  std::vector<Variable> keys;
  std::vector<Aggregate> aggregates;
};

struct OrderKey {
  Expression expression;
  bool descending = false;
};

struct OrderBy {
  Box<Pattern> input;
  std::vector<OrderKey> keys;
};

/// Every SELECT has one, with `*` spelled out.
struct Project {
  Box<Pattern> input;
  std::vector<Variable> variables;
};

/// Its input is a Project. REDUCED permits keeping duplicates, and has no node.
struct Distinct {
  Box<Pattern> input;
};

struct Slice {
  Box<Pattern> input;
  std::uint64_t offset = 0;
  std::optional<std::uint64_t> limit;
};

struct Pattern {
  std::variant<Basic, PathPattern, Join, Union, LeftJoin, Minus, Filter, Extend, Graph, Service,
               Values, Group, OrderBy, Project, Distinct, Slice>
      node;
};

inline Expression call_of(Function function, std::vector<Expression> arguments) {
  return {Call{function, std::move(arguments)}};
}

inline std::array<const PatternTerm*, 3> terms_of(const TriplePattern& triple) {
  return {&triple.subject, &triple.predicate, &triple.object};
}

inline std::array<PatternTerm*, 3> terms_of(TriplePattern& triple) {
  return {&triple.subject, &triple.predicate, &triple.object};
}

}  // namespace quadrille::algebra
