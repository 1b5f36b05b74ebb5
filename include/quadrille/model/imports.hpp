#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "quadrille/model/ontology.hpp"

namespace quadrille::model {

/// Where ontologies are on this machine. Nothing is ever fetched.
class Catalogue {
 public:
  /// Replaces any document that the IRI has, and reads nothing. A `#` at the end of an IRI makes no
  /// difference.
  void add(std::string iri, std::filesystem::path document);
  /// Adds each RDF document under a folder by the IRIs that it declares for itself, versions
  /// included. Throws as read_rdf does, and keeps what it has added by then.
  void add_folder(const std::filesystem::path& folder);

  /// Null if it has none. The path belongs to the catalogue.
  [[nodiscard]] const std::filesystem::path* find(std::string iri) const;

 private:
  std::map<std::string, std::filesystem::path> documents_;
};

/// Loads an ontology and all that it imports, at any depth and cycles included, as one commit. Each
/// document replaces the graph that has the IRI by which it was first reached. The result reads
/// them all, and writes to the first. Throws RequestError for one that the catalogue lacks, and as
/// a load does, and then the store is unchanged. The profile must outlive the result and its views.
Ontology load_ontology(Store store, const std::string& iri, const Catalogue& catalogue,
                       const Profile& profile = Profile::owl());
Ontology load_ontology(Store store, const std::string& iri, const Catalogue& catalogue,
                       const Profile&& temporary) = delete;

}  // namespace quadrille::model
