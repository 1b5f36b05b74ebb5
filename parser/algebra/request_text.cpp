#include "parser/algebra/request_text.hpp"

#include <array>

#include "parser/algebra/print.hpp"
#include "parser/algebra/sparql_writer.hpp"
#include "quadrille/error.hpp"

namespace quadrille::algebra {
namespace {

std::string dataset_clauses(const std::string& keyword, const std::optional<Dataset>& dataset) {
  if (!dataset) {
    return "";
  }
  std::string text;
  for (const auto* graphs : {&dataset->default_graphs, &dataset->named_graphs}) {
    for (const Term& graph : *graphs) {
      if (!graph.is_iri() || !is_nameable(graph)) {
        throw RequestError("an endpoint's graphs are named by IRIs, not " + graph.to_string());
      }
      text +=
          keyword + (graphs == &dataset->named_graphs ? " NAMED " : " ") + graph.to_string() + ' ';
    }
  }
  if (text.empty()) {
    throw RequestError("cannot send a dataset that has no graph, since SPARQL cannot describe it");
  }
  return text;
}

/// In a template, a blank node is a new one and can be written.
std::string quad_block(std::span<const QuadTemplate> quads, const SparqlWriter& writer) {
  std::string text = "{ ";
  for (const auto& [triple, graph] : quads) {
    const std::string statement = to_string(triple, writer.variables(), {}) + " . ";
    text += graph ? "GRAPH " + writer.term(*graph) + " { " + statement + "} " : statement;
  }
  return text + "} ";
}

class OperationWriter {
 public:
  explicit OperationWriter(SparqlWriter& writer) : writer_(writer) {}

  std::string operator()(const InsertData& insert) { return "INSERT DATA " + data(insert.quads); }
  std::string operator()(const DeleteData& remove) { return "DELETE DATA " + data(remove.quads); }

  std::string operator()(const Modify& modify) {
    std::string text = modify.with ? "WITH " + modify.with->to_string() + ' ' : "";
    if (!modify.deleted.empty()) {
      text += "DELETE " + quad_block(modify.deleted, writer_);
    }
    if (!modify.inserted.empty() || modify.deleted.empty()) {
      text += "INSERT " + quad_block(modify.inserted, writer_);
    }
    return text + dataset_clauses("USING", modify.dataset) + "WHERE " +
           writer_.group(modify.pattern);
  }

  std::string operator()(const Load& load) {
    return head("LOAD", load.silent) + load.document.to_string() +
           (load.graph ? " INTO " + graph_or_default(load.graph) : "");
  }

  std::string operator()(const Create& create) {
    return head("CREATE", create.silent) + graph_or_default(create.graph);
  }

  std::string operator()(const Clear& clear) {
    const std::array<std::string, 4> targets{graph_or_default(clear.graph), "DEFAULT", "NAMED",
                                             "ALL"};
    return head(clear.drop ? "DROP" : "CLEAR", clear.silent) +
           targets.at(static_cast<std::size_t>(clear.target));
  }

  std::string operator()(const Transfer& transfer) {
    constexpr std::array<std::string_view, 3> keywords{"ADD", "COPY", "MOVE"};
    return head(keywords.at(static_cast<std::size_t>(transfer.kind)), transfer.silent) +
           graph_or_default(transfer.source) + " TO " + graph_or_default(transfer.destination);
  }

 private:
  static std::string head(std::string_view keyword, bool is_silent) {
    return std::string(keyword) + (is_silent ? " SILENT " : " ");
  }

  static std::string graph_or_default(const std::optional<Term>& graph) {
    return graph ? "GRAPH " + graph->to_string() : "DEFAULT";
  }

  std::string data(const std::vector<Quad>& quads) {
    std::vector<QuadTemplate> templates;
    templates.reserve(quads.size());
    for (const Quad& quad : quads) {
      templates.push_back({{quad.subject, quad.predicate, quad.object}, quad.graph});
    }
    return quad_block(templates, writer_);
  }

  SparqlWriter& writer_;
};

std::string head_of(const Query& query, const SparqlWriter& writer) {
  if (query.form == QueryForm::ask) {
    return "ASK ";
  }
  if (query.form == QueryForm::construct) {
    std::vector<QuadTemplate> templates;
    templates.reserve(query.construct_template.size());
    for (const TriplePattern& triple : query.construct_template) {
      templates.push_back({triple});
    }
    return "CONSTRUCT " + quad_block(templates, writer);
  }
  std::string resources;
  for (const PatternTerm& resource : query.described) {
    resources += writer.term(resource) + ' ';
  }
  return "DESCRIBE " + (resources.empty() ? writer.variable_list({}) : resources);
}

}  // namespace

std::string to_sparql(const Query& query) {
  SparqlWriter writer(query.variables);
  const std::string clauses = dataset_clauses("FROM", query.dataset);
  const std::string text =
      query.form == QueryForm::select
          ? writer.select(query.pattern, clauses)
          : head_of(query, writer) + clauses + "WHERE " + writer.group(query.pattern);
  return writer.take_prologue() + text;
}

std::string to_sparql(const Update& update) {
  SparqlWriter writer(update.variables);
  std::string text;
  for (const UpdateOperation& operation : update.operations) {
    const std::string written = std::visit(OperationWriter(writer), operation);
    text += (text.empty() ? "" : " ;\n") + writer.take_prologue() + written;
  }
  return text;
}

}  // namespace quadrille::algebra
