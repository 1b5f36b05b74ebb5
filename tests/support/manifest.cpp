#include "tests/support/manifest.hpp"

#include <algorithm>
#include <stdexcept>

#include "parser/rdf/turtle/namespaces.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::testing {
namespace {

Term suite_iri(std::string_view name) {
  static const syntax::Namespaces namespaces{
      .prefixes = {{"rdf", std::string(vocabulary::rdf_namespace)},
                   {"rdfs", "http://www.w3.org/2000/01/rdf-schema#"},
                   {"mf", "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"},
                   {"qt", "http://www.w3.org/2001/sw/DataAccess/tests/test-query#"},
                   {"ut", "http://www.w3.org/2009/sparql/tests/test-update#"},
                   {"sd", "http://www.w3.org/ns/sparql-service-description#"},
                   {"rs", "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"},
                   {"dawgt", "http://www.w3.org/2001/sw/DataAccess/tests/test-dawg#"},
                   {"rdft", "http://www.w3.org/ns/rdftest#"}}};
  std::string storage;
  const bool is_iri = name.find("://") != std::string_view::npos;
  return Term::iri(std::string(is_iri ? name : namespaces.expand(name, storage, 0)));
}

std::string local_name_of(const Term& iri) {
  return iri.value().substr(iri.value().find_last_of("#/") + 1);
}

// Some manifests give a property several lists.
std::vector<Resource> members_of_all(const Resource& manifest, std::string_view property) {
  std::vector<Resource> members;
  for (const Resource& list : manifest.all(property)) {
    std::ranges::move(list.members(), std::back_inserter(members));
  }
  return members;
}

}  // namespace

std::vector<Quad> read_quads(const Input& input, const ReadOptions& options) {
  std::vector<Quad> quads;
  read_rdf(input, options, [&](const Quad& quad) { quads.push_back(quad); });
  return quads;
}

Resource::Resource(const std::vector<Quad>& statements, Term term) : term_(std::move(term)) {
  auto graph = std::make_shared<StatementsBySubject>();
  for (const Quad& statement : statements) {
    (*graph)[statement.subject].push_back(statement);
  }
  graph_ = std::move(graph);
}

std::vector<Resource> Resource::all(std::string_view property) const {
  const Term predicate = suite_iri(property);
  std::vector<Resource> values;
  if (const auto statements = graph_->find(term_); statements != graph_->end()) {
    for (const Quad& statement : statements->second) {
      if (statement.predicate == predicate) {
        values.push_back(at(statement.object));
      }
    }
  }
  return values;
}

std::optional<Resource> Resource::find(std::string_view property) const {
  const std::vector<Resource> values = all(property);
  return values.empty() ? std::nullopt : std::optional(values.front());
}

Resource Resource::get(std::string_view property) const {
  if (std::optional<Resource> value = find(property)) {
    return std::move(*value);
  }
  throw std::runtime_error(term_.to_string() + " has no " + std::string(property));
}

bool Resource::has(std::string_view property, std::string_view name) const {
  return std::ranges::count(all(property), suite_iri(name), &Resource::term) > 0;
}

std::vector<Resource> Resource::members() const {
  std::vector<Resource> members;
  for (Resource cell = *this; cell.term_.value() != vocabulary::rdf_nil;
       cell = cell.get("rdf:rest")) {
    members.push_back(cell.get("rdf:first"));
  }
  return members;
}

std::vector<Resource> Resource::instances_of(std::string_view type) const {
  std::vector<Resource> instances;
  for (const auto& [subject, statements] : *graph_) {
    if (Resource candidate = at(subject); candidate.has("rdf:type", type)) {
      instances.push_back(std::move(candidate));
    }
  }
  return instances;
}

std::filesystem::path Resource::path() const {
  constexpr std::string_view scheme = "file://";
  const std::string& iri = term_.value();
  if (!term_.is_iri() || !iri.starts_with(scheme)) {
    throw std::runtime_error(term_.to_string() + " names no file");
  }
  std::string path;
  for (std::size_t index = scheme.size(); index < iri.size(); ++index) {
    if (iri[index] == '%') {
      path += static_cast<char>(std::stoi(iri.substr(index + 1, 2), nullptr, 16));
      index += 2;
    } else {
      path += iri[index];
    }
  }
  return path;
}

Resource Resource::at(Term term) const {
  Resource other = *this;
  other.term_ = std::move(term);
  return other;
}

std::string ManifestEntry::name() const {
  return manifest.parent_path().filename().string() + '/' + local_name_of(test.term());
}

std::string ManifestEntry::base_of(const Resource& file) const {
  if (assumed_base.empty()) {
    return file.term().value();
  }
  return assumed_base + file.path().lexically_relative(manifest.parent_path()).string();
}

std::vector<ManifestEntry> read_manifest(const std::filesystem::path& file) {
  const Resource document(read_quads(Input::file(file)), Term());
  std::vector<ManifestEntry> entries;
  for (const Resource& manifest : document.instances_of("mf:Manifest")) {
    const std::optional<Resource> base = manifest.find("mf:assumedTestBase");
    for (const Resource& test : members_of_all(manifest, "mf:entries")) {
      const std::optional<Resource> type = test.find("rdf:type");
      entries.push_back({.test = test,
                         .type = type ? local_name_of(type->term()) : "",
                         .manifest = std::filesystem::absolute(file).lexically_normal(),
                         .assumed_base = base ? base->term().value() : ""});
    }
    for (const Resource& included : members_of_all(manifest, "mf:include")) {
      std::ranges::move(read_manifest(included.path()), std::back_inserter(entries));
    }
  }
  return entries;
}

}  // namespace quadrille::testing
