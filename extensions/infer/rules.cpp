// Rules, and giving them to a store.

#include <algorithm>

#include <fmt/format.h>

#include "engine/loading/bulk_write.hpp"
#include "extensions/infer/evaluation/inferences.hpp"
#include "extensions/infer/stored_rules.hpp"

namespace quadrille::infer {

std::vector<std::string> Rules::shipped_names() {
  return {shipped_set_names.begin(), shipped_set_names.end()};
}

Rules Rules::shipped(std::string_view name) {
  if (std::ranges::count(shipped_set_names, name) == 0) {
    throw RequestError(fmt::format("no rule set is called '{}'; there are {}", name,
                                   fmt::join(shipped_names(), ", ")));
  }
  RuleFiles files;
  add_shipped_file(name, files);
  return Rules(Program::compile(std::move(files)));
}

Rules Rules::read(const Input& input) {
  RuleFiles files;
  add_rule_file(input, files);
  return Rules(Program::compile(std::move(files)));
}

std::optional<Rules> Rules::of(const Snapshot& snapshot) {
  const std::shared_ptr<const StoredRules> stored =
      StoredRules::of(*engine::View::of(snapshot)->state);
  return stored != nullptr ? std::optional(Rules(stored->program())) : std::nullopt;
}

const std::string& Rules::name() const {
  return program_->files.back()->name;
}

void set_rules(Store& store, const Rules& rules, const RuleOptions& options,
               const std::stop_token& stop) {
  engine::commit_in_bulk(engine::Engine::of(store), stop,
                         [&](engine::WriteTurn& turn, const storage::Workspace& /*workspace*/) {
                           turn.draft().set_record(
                               storage::RecordNumber::rules,
                               StoredRules::encode(*Program::of(rules), options));
                         });
}

RuleOptions rule_options_of(const Snapshot& snapshot) {
  const std::shared_ptr<const StoredRules> stored =
      StoredRules::of(*engine::View::of(snapshot)->state);
  return stored != nullptr ? stored->options() : RuleOptions();
}

void remove_rules(Store& store) {
  engine::commit_in_bulk(engine::Engine::of(store), {},
                         [](engine::WriteTurn& turn, const storage::Workspace& /*workspace*/) {
                           turn.draft().set_record(storage::RecordNumber::rules, "");
                           drop_inferences(turn.draft());
                         });
}

}  // namespace quadrille::infer
