#pragma once

#include <array>
#include <map>

#include "extensions/infer/language/rule.hpp"
#include "quadrille/input.hpp"

namespace quadrille::infer {

/// All the texts of a rule set, each once, and each after those that it includes.
using RuleFiles = std::vector<std::shared_ptr<const RuleFile>>;

/// The files of the folder `rules`, by their names without the extension.
const std::map<std::string_view, std::string_view>& shipped_texts();

/// The shipped sets that users may name. The other texts serve these, and the built-ins.
inline constexpr auto shipped_set_names =
    std::to_array<std::string_view>({"transitive", "rdf", "rdfs-core", "rdfs", "owl2rl"});

/// Its text may be that of the version which gave a store its rules.
bool has_shipped_file(const RuleFiles& files, std::string_view name);

/// Each adds a file and what it includes, except those that are there. They throw as Rules does.
void add_shipped_file(std::string_view name, RuleFiles& files);
void add_rule_file(const Input& input, RuleFiles& files);

}  // namespace quadrille::infer
