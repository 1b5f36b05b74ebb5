#include "extensions/infer/language/rule_files.hpp"

#include <algorithm>
#include <set>

#include "extensions/infer/language/clause_reader.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"

namespace quadrille::infer {
namespace {

constexpr std::size_t max_rule_files = 256;

/// The shipped set that an @include names, by our name for it or by Jena's.
std::optional<std::string> shipped_name_of(const Inclusion& inclusion) {
  const std::string name = rdf::to_lower(inclusion.target);
  if (name == "owl" || name == "owlmini" || name == "owlmicro") {
    return "owl2rl";
  }
  const bool is_shipped =
      inclusion.place.file->is_shipped || std::ranges::count(shipped_set_names, name) > 0;
  return is_shipped ? std::optional(name) : std::nullopt;
}

class FileCollector {
 public:
  explicit FileCollector(RuleFiles& files) : files_(files) {}

  void add_shipped(const std::string& name) {
    if (!has_shipped_file(files_, name)) {
      add({.name = name, .text = std::string(shipped_texts().at(name)), .is_shipped = true},
          std::nullopt);
    }
  }

  void add_input(const Input& input) {
    const auto* path = std::get_if<std::filesystem::path>(&input.source);
    std::error_code unknown;
    if (path == nullptr) {
      add({input.name, read_text(input)}, std::nullopt);
    } else if (seen_.insert(weakly_canonical(*path, unknown)).second) {
      add({input.name, read_text(input)}, path->parent_path());
    }
  }

 private:
  void add(RuleFile content, const std::optional<std::filesystem::path>& folder) {
    const auto file = std::make_shared<const RuleFile>(std::move(content));
    for (const Inclusion& inclusion : read_clauses(file).inclusions) {
      include(inclusion, folder);
    }
    files_.push_back(file);
  }

  void include(const Inclusion& inclusion, const std::optional<std::filesystem::path>& folder) {
    if (const std::optional<std::string> name = shipped_name_of(inclusion)) {
      add_shipped(*name);
      return;
    }
    if (!folder) {
      throw inclusion.place.error("only rules that are read from a file can include another");
    }
    if (seen_.size() == max_rule_files) {
      throw inclusion.place.error("a rule set has at most " + std::to_string(max_rule_files) +
                                  " files");
    }
    std::optional<std::filesystem::path> path = inclusion.target;
    if (rdf::is_absolute_iri(inclusion.target)) {
      path = rdf::path_of_file_iri(inclusion.target);
    }
    if (!path) {
      throw inclusion.place.error("only local files and the shipped rule sets can be included");
    }
    try {
      add_input(Input::file((*folder / *path).lexically_normal()));
    } catch (const RequestError& error) {
      throw inclusion.place.error(error.what());
    }
  }

  RuleFiles& files_;
  std::set<std::filesystem::path> seen_;
};

}  // namespace

bool has_shipped_file(const RuleFiles& files, std::string_view name) {
  return std::ranges::any_of(files,
                             [&](auto& file) { return file->is_shipped && file->name == name; });
}

void add_shipped_file(std::string_view name, RuleFiles& files) {
  FileCollector(files).add_shipped(std::string(name));
}

void add_rule_file(const Input& input, RuleFiles& files) {
  FileCollector(files).add_input(input);
}

}  // namespace quadrille::infer
