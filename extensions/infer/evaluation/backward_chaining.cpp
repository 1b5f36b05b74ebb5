// Backward chaining a set at a time. Goals seed the bodies of the rules that could answer them,
// parts of those bodies give further goals, and each new statement is joined with the rest of the
// bodies that it matches. Goals and statements are each handled once, so recursion ends.

#include "extensions/infer/evaluation/backward_chaining.hpp"

#include <algorithm>
#include <list>

#include "extensions/infer/evaluation/conclusions.hpp"
#include "extensions/infer/evaluation/goals.hpp"

namespace quadrille::infer {
namespace {

/// A body that is run for the goals of one shape that match a conclusion.
struct Task {
  IdRule body;
  IdPattern conclusion;
  GoalShape shape = 0;
  /// What its instances ask. Without it, they conclude.
  std::optional<IdPattern> question;

  /// Its goals so far, by the values that the body has too.
  std::multimap<IdQuad, IdQuad> goals;
  std::size_t goals_seen = 0;
  std::size_t rounds_seen = 0;

  /// Questions come first, so that what a noValue looks for is asked before it is relied on.
  [[nodiscard]] unsigned priority() const { return question ? 0 : 1 + body.rule->level; }

  [[nodiscard]] planner::VariableSet given() const {
    planner::VariableSet variables;
    for (std::size_t position = subject_position; position < conclusion.operands.size();
         ++position) {
      if (gives(shape, position) && conclusion.operands[position].is_variable()) {
        variables.add(conclusion.operands[position].variable);
      }
    }
    return variables;
  }

  [[nodiscard]] IdQuad key_of(const IdQuad& quad) const {
    IdQuad key{};
    for (std::size_t position = subject_position; position < key.size(); ++position) {
      const planner::Operand& operand = conclusion.operands[position];
      const bool is_shared =
          gives(shape, position) && operand.is_variable() && body.bound.contains(operand.variable);
      key[position] = is_shared ? quad[position] : no_id;
    }
    return key;
  }

  /// The question, with the values that the body left open taken from a goal.
  [[nodiscard]] IdQuad completed(IdQuad asked, const IdQuad& goal) const {
    for (std::size_t position = subject_position; question && position < asked.size(); ++position) {
      for (std::size_t source = subject_position; source < goal.size() && asked[position] == no_id;
           ++source) {
        asked[position] =
            question->operands[position] == conclusion.operands[source] ? goal[source] : no_id;
      }
    }
    return asked;
  }
};

class BackwardChaining {
 public:
  BackwardChaining(std::span<const IdRule> rules, unsigned level, Inferences& inferences)
      : rules_(rules), level_(level), inferences_(inferences), limit_(inferences) {}

  void run(std::span<const IdRule> wanted) {
    for (const IdRule& conjunction : wanted) {
      add_questions({conjunction, {}, query_shape});
    }
    while (Task* task = most_urgent()) {
      run(*task);
      add_tasks();
    }
  }

 private:
  /// No goal gives a graph, so this shape can stand for the one goal of the query itself.
  static constexpr GoalShape query_shape = 1U << graph_position;

  [[nodiscard]] const std::vector<IdQuad>& goals_for(const Task& task) const {
    return task.shape == query_shape ? query_goal_ : goals_.of_shape(task.shape);
  }

  [[nodiscard]] bool is_derivable(const IdPattern& pattern) const {
    return std::ranges::any_of(rules_, [&](const IdRule& rule) {
      return std::ranges::any_of(rule.conclusions, [&](const IdPattern& conclusion) {
        return conclusion.matches(pattern.constants());
      });
    });
  }

  void add_questions(const Task& whole) {
    const IdRule& rule = whole.body;
    for (Question& question :
         questions_of(rule, whole.given(), [&](auto& pattern) { return is_derivable(pattern); })) {
      // Its constants are all in the store by now.
      dictionary::TermWriter terms(inferences_.work().draft, inferences_.work().workspace);
      const std::size_t asked = question.asked;
      tasks_.push_back({IdRule(lead_ups_.emplace_back(std::move(question.lead_up)), terms),
                        whole.conclusion, whole.shape,
                        asked < rule.premises.size()
                            ? rule.premises[asked]
                            : rule.absences[asked - rule.premises.size()]});
    }
  }

  /// For each shape that has its first goal.
  void add_tasks() {
    for (GoalShape shape = 0; shape < goal_shapes; ++shape) {
      if (goals_.of_shape(shape).empty() || std::exchange(has_tasks_.at(shape), true)) {
        continue;
      }
      for (const IdRule& rule : rules_) {
        if (rule.rule->is_asked_by_name && !gives(shape, predicate_position)) {
          continue;
        }
        for (const IdPattern& conclusion : rule.conclusions) {
          add_questions(tasks_.emplace_back(Task{rule, conclusion, shape}));
        }
      }
    }
  }

  Task* most_urgent() {
    Task* urgent = nullptr;
    for (Task& task : tasks_) {
      const bool has_work = task.goals_seen < goals_for(task).size() ||
                            (!task.goals.empty() && task.rounds_seen < rounds_.size());
      if (has_work && (urgent == nullptr || task.priority() < urgent->priority())) {
        urgent = &task;
      }
    }
    return urgent;
  }

  void run(Task& task) {
    Conclusions conclusions(inferences_, limit_);
    // New goals meet all the statements, so only the earlier ones need the new statements.
    for (; task.rounds_seen < rounds_.size() && !task.goals.empty(); ++task.rounds_seen) {
      rounds_[task.rounds_seen].for_each_chunk([&](const Chunk& chunk) {
        for (std::size_t index = 0; index < task.body.premises.size(); ++index) {
          Seeds seeds(task.body, task.body.premises[index], task.body.bound);
          seeds.add_matches(chunk);
          join(task, std::move(seeds), index, conclusions);
        }
      });
    }
    task.rounds_seen = rounds_.size();
    join(task, take_new_goals(task), std::nullopt, conclusions);
    if (StatementList added = conclusions.settle(level_); !added.empty()) {
      rounds_.push_back(std::move(added));
    }
  }

  Seeds take_new_goals(Task& task) {
    Seeds seeds(task.body, task.conclusion, task.given() & task.body.bound);
    std::set<IdQuad> keys;
    for (const std::vector<IdQuad>& goals = goals_for(task); task.goals_seen < goals.size();
         ++task.goals_seen) {
      const IdQuad& goal = goals[task.goals_seen];
      if (!task.conclusion.matches(goal)) {
        continue;
      }
      const IdQuad filled = with_repeats_filled(goal, task.conclusion);
      task.goals.emplace(task.key_of(goal), filled);
      if (keys.insert(task.key_of(goal)).second) {
        seeds.add(filled);
      }
    }
    return seeds;
  }

  /// A variable that the conclusion has twice may be given only once.
  static IdQuad with_repeats_filled(IdQuad goal, const IdPattern& conclusion) {
    for (std::size_t position = subject_position; position < goal.size(); ++position) {
      for (std::size_t other = subject_position; other < goal.size() && goal[position] == no_id;
           ++other) {
        goal[position] =
            conclusion.operands[position] == conclusion.operands[other] ? goal[other] : no_id;
      }
    }
    return goal;
  }

  void join(const Task& task, Seeds seeds, std::optional<std::size_t> seeded_premise,
            Conclusions& conclusions) {
    RuleJoin instances(task.body, std::move(seeds),
                       {.seeded_premise = seeded_premise, .reads_premises = true},
                       inferences_.view(), inferences_);
    std::vector<IdQuad> concluded;
    while (const std::size_t rows = instances.next()) {
      concluded.clear();
      for (std::size_t row = 0; row < rows; ++row) {
        const IdQuad conclusion = instances.quad(task.conclusion, row);
        const auto [first, last] = task.goals.equal_range(task.key_of(conclusion));
        if (task.question) {
          const IdQuad asked = instances.quad(*task.question, row);
          std::for_each(first, last,
                        [&](const auto& goal) { goals_.add(task.completed(asked, goal.second)); });
        } else if (first != last) {
          concluded.push_back(conclusion);
        }
      }
      conclusions.add(*task.body.rule, concluded, instances.terms());
    }
  }

  std::span<const IdRule> rules_;
  unsigned level_;
  Inferences& inferences_;
  GrowthLimit limit_;
  Goals goals_;
  std::vector<IdQuad> query_goal_{IdQuad{}};
  std::array<bool, goal_shapes> has_tasks_{};
  std::list<Rule> lead_ups_;
  std::list<Task> tasks_;
  std::vector<StatementList> rounds_;  // What each has added.
};

}  // namespace

void answer_goals(std::span<const IdRule> wanted, std::span<const IdRule> rules, unsigned level,
                  Inferences& inferences) {
  BackwardChaining(rules, level, inferences).run(wanted);
}

}  // namespace quadrille::infer
