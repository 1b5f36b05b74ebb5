#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "quadrille/store.hpp"

// Inference. Link with quadrille::infer, which is also what lets a program write to a store that
// has rules.
namespace quadrille::infer {

struct Program;
class RdfsSchema;

/// A checked set of rules in Jena's syntax. Immutable, and cheap to copy.
///
/// Making one throws SyntaxError, with the line, for bad syntax and for rules that are unsafe or
/// not stratified, and RequestError for a file that cannot be read.
class Rules {
 public:
  /// One of shipped_names().
  static Rules shipped(std::string_view name);
  /// `transitive`, `rdf`, `rdfs-core`, `rdfs` and `owl2rl`.
  static std::vector<std::string> shipped_names();
  /// A file may include others, and any input may include a shipped set.
  static Rules read(const Input& input);
  /// Those that a store has, if any.
  static std::optional<Rules> of(const Snapshot& snapshot);

  /// The name of the file or of the shipped set.
  [[nodiscard]] const std::string& name() const;

 private:
  friend struct Program;

  explicit Rules(std::shared_ptr<const Program> program) : program_(std::move(program)) {}

  std::shared_ptr<const Program> program_;
};

/// A built-in that tests its arguments.
using Test = std::function<bool(std::span<const Term> arguments)>;
/// One whose last argument is the result of the others. If it gives none, the rule does not apply.
using Computation = std::function<std::optional<Term>(std::span<const Term> arguments)>;

/// Each adds a built-in for all rules that this process reads from now on, stored ones included.
/// It must always give the same for the same arguments, and is called from several threads at once.
/// Throws RequestError for a name that is taken.
void register_test(std::string_view name, Test test);
void register_computation(std::string_view name, Computation computation);

/// How rules treat named graphs.
enum class Graphs : std::uint8_t {
  separate,  ///< Each graph has the inferences that follow from its own statements.
  merged,    ///< Rules read all graphs as one, and the inferences go to the default graph.
};

/// How rules are applied. A store keeps these with its rules.
struct RuleOptions {
  Graphs graphs = Graphs::separate;
  /// Only a recursive rule that computes terms can go on for ever. In one commit or query such
  /// rules may apply in so many successive rounds, and so many times in all beyond 20 for each
  /// asserted statement. Past either it is a LimitError.
  std::uint64_t max_rounds = 2'000;
  std::uint64_t max_computations = 2'000'000;
};

/// Gives the store these rules in place of any others, and infers what follows, as one commit.
/// Every later commit keeps the inferences current. Throws as a load does, LimitError, and
/// WriteRefusedError if the data makes a rule contradict a noValue.
void set_rules(Store& store, const Rules& rules, const RuleOptions& options = {},
               const std::stop_token& stop = {});
/// Those that a store's rules were set with, or else the defaults.
RuleOptions rule_options_of(const Snapshot& snapshot);
/// Removes the rules and the inferences.
void remove_rules(Store& store);

/// The data with these rules in place of its own. The inferences are in memory.
Snapshot with_rules(const Snapshot& data, const Rules& rules, const RuleOptions& options = {},
                    const std::stop_token& stop = {});
/// The data with some more statements, and what its rules make of them. They are in memory.
Snapshot with_premises(const Snapshot& data, std::span<const Quad> premises);

/// Rules and an ontology whose consequences are worked out once, for any number of datasets.
/// Threads may share it.
class Reasoner {
 public:
  /// Copies the ontology. Throws as set_rules does.
  Reasoner(const Rules& rules, const Source& ontology, const RuleOptions& options = {});

  /// A copy in memory of the ontology, the data and what follows from them.
  [[nodiscard]] Snapshot over(const Source& data) const;

 private:
  Snapshot ontology_;
};

/// Answers as the rules `rdfs-core` would, by rewriting queries. It stores and copies nothing but
/// the schema. Threads may share it.
class RdfsRewriter {
 public:
  /// One that knows only the schema that it finds in each dataset.
  RdfsRewriter();
  /// Reads the subclasses, subproperties, domains and ranges of an ontology.
  explicit RdfsRewriter(const Source& ontology);

  /// The data's own schema is added to the ontology's, and they apply in every graph.
  [[nodiscard]] Snapshot over(const Snapshot& data) const;

 private:
  std::shared_ptr<const RdfsSchema> schema_;
};

/// Why a statement holds.
struct Derivation {
  struct Step {
    Quad statement;
    /// The rule's name, or else its file and line. Empty if the statement is asserted.
    std::string rule;
    /// Indexes of the steps that it follows from.
    std::vector<std::size_t> premises;
    /// The rule's noValue patterns, which nothing matches.
    std::vector<QuadPattern> absences;
  };

  /// The first is the statement that was asked about. No step rests on itself.
  std::vector<Step> steps;

  /// An indented tree, in which a step is spelled out once.
  [[nodiscard]] std::string to_string(const Prefixes& prefixes = {}) const;
};

/// Nothing if the snapshot does not have the statement. Throws RequestError for one that rewrites.
std::optional<Derivation> why(const Snapshot& snapshot, const Quad& statement,
                              const std::stop_token& stop = {});

/// One contradiction in the data.
struct Inconsistency {
  std::string description;
  /// Those that cannot all hold.
  std::vector<Quad> statements;
  /// The asserted ones that some of those are inferred from.
  std::vector<Quad> causes;

  /// A few lines for people.
  [[nodiscard]] std::string to_string(const Prefixes& prefixes = {}) const;
};

/// How consistency is checked.
struct ValidateOptions {
  /// The check ends when it has found so many.
  std::size_t max_inconsistencies = 1000;
  /// By default as the store's rules have it.
  std::optional<Graphs> graphs = {};
  std::stop_token stop = {};
};

/// Checks the data against OWL 2 RL, its datatypes, and the `inconsistent` heads of its own rules.
/// Unless those include `owl2rl`, its inferences are first made in memory.
std::vector<Inconsistency> validate(const Snapshot& data, const ValidateOptions& options = {});

/// An entailment regime of RDF 1.1 Semantics.
struct Regime {
  /// Nothing for simple entailment.
  std::optional<Rules> rules;
  /// The IRIs of the datatypes whose literals stand for their values.
  std::vector<std::string> datatypes;
};

/// Whether one graph entails another, whose blank nodes say that something exists. An inconsistent
/// graph entails everything.
bool entails(std::span<const Triple> premises, std::span<const Triple> conclusion,
             const Regime& regime);
/// Whether a graph is free of contradictions under a regime.
bool is_consistent(std::span<const Triple> graph, const Regime& regime);

}  // namespace quadrille::infer
