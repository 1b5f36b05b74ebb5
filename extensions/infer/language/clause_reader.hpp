#pragma once

#include "extensions/infer/language/rule.hpp"

namespace quadrille::infer {

struct BuiltinCall {
  std::string name;
  std::vector<PatternTerm> arguments;
  Place place;
};

/// One side of a rule.
struct Side {
  std::vector<TriplePattern> triples;
  std::vector<BuiltinCall> calls;
};

/// A rule as it is written. One in another's head has that one's body added to its own.
struct Clause {
  std::string name;
  Place place;
  algebra::VariableTable variables;
  Side body;
  Side head;
  bool is_backward = false;
};

struct Inclusion {
  std::string target;
  Place place;
};

struct FileContent {
  std::vector<Inclusion> inclusions;
  std::vector<Clause> clauses;
};

/// Reads Jena's rule syntax. Throws SyntaxError.
FileContent read_clauses(const std::shared_ptr<const RuleFile>& file);

}  // namespace quadrille::infer
