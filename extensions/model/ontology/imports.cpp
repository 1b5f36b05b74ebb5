#include "quadrille/model/imports.hpp"

#include <set>

#include "rdf/well_known.hpp"

namespace quadrille::model {
namespace {

std::string without_hash(std::string iri) {
  iri.resize(iri.size() - (iri.ends_with('#') ? 1 : 0));
  return iri;
}

bool means(const Term& term, Word word, const Profile& profile) {
  const auto [first, last] = profile.terms.equal_range(word);
  return std::any_of(first, last, [&](const auto& entry) { return entry.second == term; });
}

}  // namespace

void Catalogue::add(std::string iri, std::filesystem::path document) {
  documents_[without_hash(std::move(iri))] = std::move(document);
}

void Catalogue::add_folder(const std::filesystem::path& folder) {
  const Term type = rdf_term("type");
  const Term version_iri = owl_term("versionIRI");
  for (const std::filesystem::path& document : list_folder(folder).documents) {
    read_rdf(Input::file(document), {}, [&](const Quad& quad) {
      const bool is_header =
          quad.predicate == type && (means(quad.object, Word::ontology, Profile::owl()) ||
                                     means(quad.object, Word::ontology, Profile::daml_oil()));
      if (const Term& name = is_header ? quad.subject : quad.object;
          name.is_iri() && (is_header || quad.predicate == version_iri)) {
        add(name.value(), document);
      }
    });
  }
}

const std::filesystem::path* Catalogue::find(std::string iri) const {
  const auto entry = documents_.find(without_hash(std::move(iri)));
  return entry != documents_.end() ? &entry->second : nullptr;
}

Ontology load_ontology(Store store, const std::string& iri, const Catalogue& catalogue,
                       const Profile& profile) {
  struct Import {
    Term name;
    std::string importer;
  };
  std::vector<Import> waiting{{Term::iri(iri)}};
  std::set<std::filesystem::path> documents;
  std::vector<Term> graphs;
  std::vector<Term> headers;  // Of the first document.
  Transaction transaction = store.begin();
  for (std::size_t next = 0; next < waiting.size(); ++next) {
    const Import import = waiting[next];
    const std::filesystem::path* document = catalogue.find(import.name.value());
    if (document == nullptr) {
      throw RequestError(
          "the catalogue has no document for " + import.name.to_string() +
          (import.importer.empty() ? "" : ", which " + import.importer + " imports"));
    }
    if (!documents.insert(document->lexically_normal()).second) {
      continue;
    }
    graphs.push_back(import.name);
    transaction.drop_graph(import.name);
    transaction.create_graph(import.name);
    read_rdf(Input::file(*document), {.base = import.name.value()}, [&](const Quad& quad) {
      transaction.insert({quad.subject, quad.predicate, quad.object, import.name});
      if (next == 0 && quad.predicate == rdf_term("type") &&
          means(quad.object, Word::ontology, profile)) {
        headers.push_back(quad.subject);
      }
      if (quad.object.is_iri() && means(quad.predicate, Word::imports, profile)) {
        waiting.push_back({quad.object, document->string()});
      }
    });
  }
  transaction.commit();
  const bool is_named_so = headers.empty() || std::ranges::count(headers, graphs.front()) > 0;
  return Ontology(Graph(std::move(store), graphs.front())
                      .with_imports({graphs.begin() + 1, graphs.end()})
                      .with_profile(profile)
                      .resource(is_named_so ? graphs.front() : headers.front()));
}

}  // namespace quadrille::model
