#include "exec/federation/service_answers.hpp"

#include <algorithm>

#include "parser/algebra/sparql_writer.hpp"
#include "parser/protocol/remote_rows.hpp"
#include "planner/rewrites/rewrites.hpp"
#include "quadrille/error.hpp"

namespace quadrille::exec {
namespace {

/// Servers limit the size of a request, and some that of VALUES.
constexpr std::size_t max_sent_bytes = std::size_t{128} << 10;
constexpr std::size_t bytes_for_each_key = 128;

}  // namespace

std::vector<const ServiceMatches*> ServiceAnswers::matches_for(const Batch& input, Worker& worker) {
  std::vector<std::pair<Question, Key>> wanted(input.size());
  std::map<Question, std::set<Key>> unanswered;
  for (std::size_t row = 0; row < input.size(); ++row) {
    auto& [question, key] = wanted[row];
    question.endpoint = OperandReader(input, stage_.endpoint)[row];
    for (const auto& [variable, holder] : stage_.substituted) {
      question.constants.push_back(OperandReader(input, holder)[row]);
    }
    for (const Variable variable : stage_.sent) {
      if (const Id value = OperandReader(input, variable)[row]; value != no_id) {
        question.bound.push_back(variable);
        key.push_back(value);
      }
    }
    if (!answers_[question].contains(key)) {
      unanswered[question].insert(key);
    }
  }
  for (const auto& [question, keys] : unanswered) {
    worker.memory().take(keys.size() * (bytes_for_each_key + question.bound.size() * sizeof(Id)));
    ask_in_batches(question, keys, worker);
  }
  std::vector<const ServiceMatches*> matches;
  matches.reserve(wanted.size());
  for (const auto& [question, key] : wanted) {
    matches.push_back(&answers_.at(question).at(key));
  }
  return matches;
}

void ServiceAnswers::ask_in_batches(const Question& question, const std::set<Key>& keys,
                                    Worker& worker) {
  for (auto key = keys.begin(); key != keys.end();) {
    algebra::Values values{.variables = question.bound};
    MatchesByKey matches;
    for (std::size_t bytes = 0; key != keys.end() && bytes < max_sent_bytes; ++key) {
      matches.try_emplace(*key);
      std::vector<std::optional<Term>> row;
      for (const Id value : *key) {
        bytes += row.emplace_back(worker.terms().term(value))->to_string().size();
      }
      // One of our blank nodes is in no remote solution.
      if (std::ranges::all_of(row, [](const auto& term) { return algebra::is_nameable(*term); })) {
        values.rows.push_back(std::move(row));
      }
    }
    ask(question, std::move(values), matches, worker);
    answers_[question].merge(matches);
  }
}

void ServiceAnswers::ask(const Question& question, algebra::Values values, MatchesByKey& matches,
                         Worker& worker) {
  const auto known = has_answered_.find(question.endpoint);
  bool is_working = known == has_answered_.end() || known->second;
  if (dictionary::kind_of(question.endpoint) != dictionary::IdKind::iri) {
    if (!stage_.is_silent) {
      throw RequestError("the endpoint of a SERVICE must be an IRI, but is " +
                         (question.endpoint == no_id
                              ? "unbound"
                              : worker.terms().term(question.endpoint).to_string()));
    }
    is_working = false;
  }
  // Even with nothing to send, the result depends on whether the endpoint works.
  if (is_working && (!values.rows.empty() || known == has_answered_.end())) {
    try {
      read_answer(question, std::move(values), matches, worker);
    } catch (const RemoteError&) {
      if (!stage_.is_silent) {
        throw;
      }
      is_working = false;
    }
  }
  has_answered_[question.endpoint] = is_working;
  if (!is_working) {
    // SPARQL 1.1 Federated Query, section 3.2: one solution that binds nothing.
    for (auto& [key, match] : matches) {
      match = {1, std::vector<Id>(stage_.columns.size(), no_id)};
    }
  }
}

algebra::Pattern ServiceAnswers::pattern_for(const Question& question, algebra::Values values,
                                             Worker& worker) const {
  std::map<Variable, Term> constants;
  for (std::size_t index = 0; index < question.constants.size(); ++index) {
    if (const Id value = question.constants[index]; value != no_id) {
      constants.emplace(stage_.substituted[index].first, worker.terms().term(value));
    }
  }
  algebra::Join join;
  if (!values.variables.empty()) {
    join.operands.push_back({std::move(values)});
  }
  // As an operand of its own, the pattern's filters and subqueries do not see the values.
  planner::bind_parameters(join.operands.emplace_back(stage_.pattern), constants);
  return {algebra::Project{algebra::Pattern{std::move(join)}, stage_.columns.list()}};
}

void ServiceAnswers::read_answer(const Question& question, algebra::Values values,
                                 MatchesByKey& matches, Worker& worker) {
  algebra::SparqlWriter writer(worker.execution().plan().variables);
  const std::string query = writer.select(pattern_for(question, std::move(values), worker));
  const std::vector<Variable>& columns = stage_.columns.list();
  std::vector<std::string> names;
  names.reserve(columns.size());
  for (const Variable column : columns) {
    names.push_back(writer.variables().name(column));
  }
  protocol::RemoteRows rows(
      writer.take_prologue() + query, names,
      {.url = worker.terms().term(question.endpoint).value(), .poll = [&] { worker.poll(); }},
      client_, worker.memory().limit());
  std::vector<Id> cells(columns.size());
  while (const std::optional<SolutionTable::Row> row = rows.next()) {
    worker.poll_rarely(64);
    Key key;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      const std::optional<Term>& value = (*row)[column];
      if (!value && stage_.certain.contains(columns[column])) {
        rows.reject("a solution leaves ?" + names[column] + " unbound");
      }
      cells[column] = value ? worker.terms().intern(*value) : no_id;
      if (std::ranges::binary_search(question.bound, columns[column])) {
        key.push_back(cells[column]);
      }
    }
    worker.memory().take(worker.terms().take_new_bytes() + 2 * cells.size() * sizeof(Id));
    if (const auto match = matches.find(key); match != matches.end()) {
      ++match->second.rows;
      match->second.cells.insert(match->second.cells.end(), cells.begin(), cells.end());
    }
  }
}

}  // namespace quadrille::exec
