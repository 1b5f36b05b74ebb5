#pragma once

#include <memory>

#include "apps/cli/arguments/resources.hpp"
#include "apps/cli/syntax/program.hpp"

namespace quadrille::cli {

/// The program with every verb that this build has.
Program quadrille_program();

/// Makes a verb of a struct that holds its arguments, can `declare` them, and can `run`.
template <typename Arguments>
Verb verb_of(const char* name) {
  const auto arguments = std::make_shared<Arguments>();
  const auto resources = std::make_shared<Resources>();
  Verb verb{.name = name, .run = [=] { return arguments->run(claim_resources(*resources)); }};
  arguments->declare(verb.syntax);
  add_resources(verb.syntax, *resources);
  return verb;
}

// Each is in the file of its name, under verbs/ or in the folder of the extension that it needs.
Verb load_verb();
Verb query_verb();
Verb update_verb();
Verb dump_verb();
Verb convert_verb();
Verb validate_verb();
Verb info_verb();
Verb tables_verb();
Verb sql_verb();
Verb map_verb();
Verb export_verb();
Verb infer_verb();
Verb index_text_verb();
Verb search_verb();
Verb standoff_verb();
Verb serve_verb();
Verb credential_verb();
Verb optimize_verb();
Verb check_verb();
Verb backup_verb();
Verb backups_verb();
Verb restore_verb();

}  // namespace quadrille::cli
