#pragma once

#include <map>

#include "extensions/infer/language/rule.hpp"
#include "quadrille/input.hpp"

namespace quadrille::infer {

/// All the texts of a rule set, each once, and each after those that it includes.
using RuleFiles = std::vector<std::shared_ptr<const RuleFile>>;

/// The files of the folder `rules`, by their names without the extension.
const std::map<std::string_view, std::string_view>& shipped_texts();

/// Each adds a file and what it includes, except those that are there. They throw as Rules does.
void add_shipped_file(std::string_view name, RuleFiles& files);
void add_rule_file(const Input& input, RuleFiles& files);

}  // namespace quadrille::infer
