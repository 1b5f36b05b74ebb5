#include "extensions/infer/side_work.hpp"

namespace quadrille::infer {

SideWork::SideWork(const engine::View& view, const exec::StopSignal& stop)
    : draft_(storage::Draft::branch_of(view.state, view.resources->request_memory())),
      work_{*draft_,
            nullptr,
            view.resources,
            {view.resources->request_memory(), view.state->database()->scratch_directory(),
             [stop] { stop.poll(); }},
            stop},
      inferences_(work_, StoredRules::of(*view.state)->options()) {}

const Program& direct_relations() {
  static const Program program = [] {
    RuleFiles files;
    add_shipped_file("direct", files);
    Program direct = *Program::compile(std::move(files));
    for (Rule& rule : direct.backward) {
      rule.is_asked_by_name = true;
      // They come after any other backward rule, as they may read what that concludes.
      rule.level += max_negating_rules;
    }
    return direct;
  }();
  return program;
}

}  // namespace quadrille::infer
