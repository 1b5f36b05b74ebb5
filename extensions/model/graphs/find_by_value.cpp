#include "quadrille/model/sources.hpp"

namespace quadrille::model {

Quads find_by_value(const Snapshot& snapshot, const QuadPattern& pattern) {
  if (!pattern.object || !pattern.object->is_literal()) {
    return snapshot.find(pattern);
  }
  QueryOptions options{.parameters = {{"value", *pattern.object}}};
  const Term* name = std::get_if<Term>(&pattern.graph);
  for (const auto& [variable, term] :
       {std::pair("s", pattern.subject), std::pair("p", pattern.predicate),
        std::pair("g", name != nullptr ? std::optional(*name) : std::nullopt)}) {
    if (term) {
      options.parameters.emplace(variable, *term);
    }
  }
  std::string where = name != nullptr ? "GRAPH ?g { ?s ?p ?o }" : "{ ?s ?p ?o }";
  where +=
      std::holds_alternative<AnyGraph>(pattern.graph) ? " UNION { GRAPH ?g { ?s ?p ?o } }" : "";
  const std::string query =
      "SELECT ?s ?p ?o ?g { " + where + " FILTER(?o = ?value || sameTerm(?o, ?value)) }";
  return Quads([rows = std::make_shared<Solutions>(
                    snapshot.select(query, options))]() -> std::optional<Quad> {
    const std::optional<Solution> row = rows->next();
    return row ? std::optional(Quad{(*row)["s"], (*row)["p"], (*row)["o"], row->find("g")})
               : std::nullopt;
  });
}

}  // namespace quadrille::model
