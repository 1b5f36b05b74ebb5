#include "apps/cli/verbs.hpp"

#include "quadrille/store.hpp"

namespace quadrille::cli {
namespace {

std::vector<Verb> all_verbs() {
  std::vector<Verb> verbs;
  verbs.push_back(load_verb());
  verbs.push_back(query_verb());
  verbs.push_back(update_verb());
  verbs.push_back(dump_verb());
  verbs.push_back(convert_verb());
  verbs.push_back(validate_verb());
  verbs.push_back(info_verb());
  verbs.push_back(tables_verb());
#ifdef QUADRILLE_WITH_SQL
  verbs.push_back(sql_verb());
#endif
#ifdef QUADRILLE_WITH_MAPPED
  verbs.push_back(map_verb());
  verbs.push_back(export_verb());
#endif
#ifdef QUADRILLE_WITH_INFER
  verbs.push_back(infer_verb());
#endif
#ifdef QUADRILLE_WITH_SEARCH
  verbs.push_back(index_text_verb());
  verbs.push_back(search_verb());
  verbs.push_back(standoff_verb());
#endif
#ifdef QUADRILLE_WITH_SERVER
  verbs.push_back(serve_verb());
  verbs.push_back(credential_verb());
#endif
  verbs.push_back(optimize_verb());
  verbs.push_back(check_verb());
  verbs.push_back(backup_verb());
  verbs.push_back(backups_verb());
  verbs.push_back(restore_verb());
  return verbs;
}

}  // namespace

Program quadrille_program() {
  return {
      .name = "quadrille",
      .version = std::string(version()),
      .summary = "An RDF quad store that finds the tables in a graph",
      .notes =
          R"(STORE is a directory, which load, update, infer and serve create. The verbs that only read also
take an RDF file, or a folder of them, in its place. A - stands for standard input. An IRI of a store
may be written with one of its prefixes, except for load, or in full between < and >.)",
      .statuses =
          "0 done, 1 bad input or a refused request, 2 wrong usage, 3 a store or I/O failure.\n"
          "Work that Ctrl-C or a timeout has cancelled gives 1.",
      .examples = {"quadrille load shop.db catalogue.ttl.gz",
                   "quadrille query shop.db 'SELECT ?name { ?product rdfs:label ?name } LIMIT 10'",
                   "quadrille query catalogue.ttl --file report.rq --format csv"},
      .verbs = all_verbs()};
}

}  // namespace quadrille::cli
